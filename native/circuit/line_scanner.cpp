#include "circuit/line_scanner.h"

#include <charconv>

namespace muskit {
namespace {

bool isBlank(char c) { return c == ' ' || c == '\t'; }
bool isBreak(char c) { return c == '\n' || c == '\r'; }

}  // namespace

bool LineScanner::atLineEnd() {
  while (!atEnd() && isBlank(text_[position_])) position_++;
  return atEnd() || isBreak(text_[position_]);
}

std::string_view LineScanner::word() {
  atLineEnd();
  wordStart_ = position_;
  while (!atEnd() && !isBlank(text_[position_]) && !isBreak(text_[position_])) position_++;
  control_.spend(1 + (position_ - wordStart_) / 64);
  return text_.substr(wordStart_, position_ - wordStart_);
}

std::string_view LineScanner::restOfLine() {
  atLineEnd();
  const size_t start = position_;
  size_t end = start;
  while (!word().empty()) end = position_;
  return text_.substr(start, end - start);
}

int LineScanner::number(const std::string& what) {
  const std::string_view digits = word();
  if (digits.empty()) {
    fail(std::string(atEnd() ? "the file" : "the line") + " ends where " + what + " should be");
  }
  int value = 0;
  const char* last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, value);
  if (end != last || digits[0] == '-') {
    fail("expected " + what + ", but found " + quoted(digits));
  }
  if (error != std::errc()) fail(quoted(digits) + " is too large for " + what);
  return value;
}

void LineScanner::endLine(const std::string& after) {
  if (!atLineEnd()) fail("unexpected " + quoted(word()) + " after " + after);
  if (atEnd()) return;
  if (byte() == '\r' && !atEnd() && text_[position_] == '\n') position_++;
  control_.spend(1);
  line_++;
  lineStart_ = wordStart_ = position_;
}

void LineScanner::skipBlankLines() {
  while (atLineEnd() && !atEnd()) endLine("");
}

}  // namespace muskit

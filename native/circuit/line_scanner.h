#pragma once

#include <string>
#include <string_view>

#include "base/control.h"
#include "base/error.h"
#include "base/span.h"

namespace muskit {

/// Reads words and lines from a whole file in memory, and knows its place for errors.
/// Lines may end in LF, CRLF or CR.
class LineScanner {
 public:
  LineScanner(Span<uint8_t> bytes, Control& control)
      : text_(reinterpret_cast<const char*>(bytes.begin()), bytes.size()), control_(control) {}

  bool atEnd() const { return position_ == text_.size(); }
  size_t offset() const { return position_; }
  /// Skips blanks first.
  bool atLineEnd();
  /// The next character after any blanks, or 0 at the end of the line.
  char peek() { return atLineEnd() ? '\0' : text_[position_]; }
  /// Requires that this is not the end.
  uint8_t byte() { return text_[position_++]; }

  /// Up to the next blank; empty at the end of the line.
  std::string_view word();
  /// Up to the end of the line, without the blanks around it.
  std::string_view restOfLine();
  /// A whole number from 0 to INT32_MAX. `what` names it in errors.
  int number(const std::string& what);
  /// Requires that the line has no more words, and moves to the next.
  void endLine(const std::string& after);
  void skipBlankLines();

  /// Of the latest word.
  Place place() const { return {line_, static_cast<int64_t>(wordStart_ - lineStart_) + 1}; }
  [[noreturn]] void fail(const std::string& cause) const { throw ParseError(cause, place()); }

 private:
  std::string_view text_;
  Control& control_;
  size_t position_ = 0;
  size_t wordStart_ = 0;
  size_t lineStart_ = 0;
  int64_t line_ = 1;
};

}  // namespace muskit

#pragma once

#include <array>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace muskit {

/// A place in a text; both numbers count from 1.
struct Place {
  int64_t line = 0;
  int64_t column = 0;
};

/// Input that breaks its format.
class ParseError : public std::runtime_error {
 public:
  ParseError(const std::string& cause, Place place) : runtime_error(cause), place_(place) {}
  Place place() const { return place_; }

 private:
  Place place_;
};

/// Takes the first character off a text. Nothing for a control code or for what is not UTF-8.
inline std::optional<uint32_t> takeCharacter(std::string_view& text) {
  const auto first = static_cast<unsigned char>(text[0]);
  const size_t length = first < 0x80 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  const bool isLead = (first >= ' ' && first <= '~') || (first >= 0xc2 && first <= 0xf4);
  if (!isLead || length > text.size()) return std::nullopt;
  uint32_t code = length == 1 ? first : first & (0x7fU >> length);
  for (const char next : text.substr(1, length - 1)) {
    if ((next & 0xc0) != 0x80) return std::nullopt;
    code = code << 6 | (next & 0x3f);
  }
  text.remove_prefix(length);
  return code;
}

/// Shows a word of the input in a message, unless it is no text. A character beyond ASCII goes by
/// its number, because it is often one that looks like a blank or a minus sign.
inline std::string quoted(std::string_view word) {
  constexpr int kShown = 24;
  std::string text = "\"";
  for (int count = 0; count < kShown && !word.empty(); count++) {
    const auto code = takeCharacter(word);
    if (!code) return "bytes that are not text";
    std::array<char, sizeof "<U+FFFFFFFF>"> shown{static_cast<char>(*code)};
    if (*code > '~') std::snprintf(shown.data(), shown.size(), "<U+%04X>", *code);
    text += shown.data();
  }
  return text + (word.empty() ? "\"" : "...\"");
}

/// Input that is valid but larger than muskit can hold.
class LimitError : public std::runtime_error {
 public:
  using runtime_error::runtime_error;
};

/// Guards a call's precondition, so that misuse is an exception and never a crash.
inline void require(bool condition, const char* what) {
  if (!condition) throw std::logic_error(what);
}

}  // namespace muskit

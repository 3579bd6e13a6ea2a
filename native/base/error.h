#pragma once

#include <cstdint>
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

/// Shows a word of the input in a message, whatever bytes it holds.
inline std::string quoted(std::string_view word) {
  constexpr size_t kShown = 24;
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string text = "\"";
  for (const char letter : word.substr(0, kShown)) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte >= ' ' && byte <= '~') {
      text += letter;
    } else {
      text += {'\\', 'x', kDigits[byte / 16], kDigits[byte % 16]};
    }
  }
  return text + (word.size() > kShown ? "...\"" : "\"");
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

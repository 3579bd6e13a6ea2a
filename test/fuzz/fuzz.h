// What the libFuzzer targets share. `node scripts/fuzz.js` builds and runs them.
#pragma once

#include <optional>
#include <string>

#include "base/control.h"
#include "base/error.h"
#include "base/span.h"

namespace muskit::fuzz {

/// Runs a reader. Any exception but a refusal of the input is a finding, as is a `require` that
/// fails. Gives the refusal's place and words, or nothing if the input was read.
template <class Read>
std::optional<std::string> refusalOf(Read read) {
  Control control([] {});
  try {
    read(control);
    return std::nullopt;
  } catch (const ParseError& error) {
    const auto [line, column] = error.place();
    require(line >= 1 && column >= 1, "an error has no place");
    return std::to_string(line) + ":" + std::to_string(column) + ": " + error.what();
  } catch (const LimitError& error) {
    return error.what();
  }
}

}  // namespace muskit::fuzz

// Extensions of DIMACS that are not read. Each is refused by its name, with what to do instead.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/error.h"

namespace muskit {

inline constexpr const char* kCardinalityRemedy =
    "encode the cardinality constraints as clauses, with one GCNF group for each, or write them in "
    "SMT-LIB";
inline constexpr const char* kXorRemedy =
    "encode each XOR as clauses in one GCNF group, or write it in SMT-LIB";
inline constexpr const char* kCubeRemedy =
    "write the clauses as CNF, with a unit clause for each literal of one \"a\" line";

/// The refusal for a header that has this word, in lower case, after its `p`.
inline std::optional<std::string> refusalOfHeader(std::string_view name) {
  const auto refusal = [](const std::string& format, const char* remedy) {
    return "this is " + format + ", which muskit does not read; " + remedy;
  };
  if (name == "inccnf" || name == "icnf") return refusal("iCNF", kCubeRemedy);
  if (name == "knf" || name == "wknf") return refusal("KNF", kCardinalityRemedy);
  if (name == "cnf+" || name == "wcnf+") return refusal("CNF+", kCardinalityRemedy);
  if (name == "xnf" || name == "xcnf") return refusal("CNF with XOR lines", kXorRemedy);
  return std::nullopt;
}

/// The refusal for a word among the clauses, which may be the first of its line.
inline std::optional<std::string> refusalOfWord(std::string_view word, bool isFirst) {
  const auto refusal = [word](const std::string& what, const std::string& remedy) {
    return "found " + quoted(word) + ", as in " + what + ", which muskit does not read; " + remedy;
  };
  if (word == "<=" || word == ">=") return refusal("CNF+", kCardinalityRemedy);
  if (!isFirst) return std::nullopt;
  if (word[0] == 'x' && word.find_first_not_of("-0123456789", 1) == std::string_view::npos) {
    return refusal("an XOR line", kXorRemedy);
  }
  if (word == "k") return refusal("KNF", kCardinalityRemedy);
  if (word == "a") {
    return refusal("iCNF or QDIMACS", std::string(kCubeRemedy) + ", or use a QBF solver");
  }
  if (word == "e") return refusal("QDIMACS", "remove the quantifiers, or use a QBF solver");
  return std::nullopt;
}

}  // namespace muskit

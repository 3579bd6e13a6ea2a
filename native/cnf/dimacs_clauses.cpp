#include "cnf/dimacs_clauses.h"

#include <algorithm>
#include <charconv>
#include <climits>
#include <cstdlib>
#include <utility>

namespace muskit {

using std::to_string;

std::optional<uint64_t> parseCount(std::string_view word) {
  uint64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return value;
}

void DimacsClauses::addWord(std::string_view word, Place place) {
  if (needsTag_) {
    dialect_ == Dialect::Gcnf ? addGroup(word, place) : addWeight(word, place);
    return;
  }
  const bool isTag = dialect_ == Dialect::Gcnf ? word[0] == '{' : word == "h";
  if (isTag && dialect_ != Dialect::Cnf && place.line != lastPlace_.line) refuseOpenClause();
  const std::string_view digits = word.substr(word[0] == '-' ? 1 : 0);
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
    throw ParseError("expected a literal (a whole number), found " + quoted(word), place);
  }
  const uint64_t variable = parseCount(digits).value_or(UINT64_MAX);
  if (variable > INT_MAX) {
    throw ParseError("the literal " + quoted(word) + " is beyond 2147483647", place);
  }
  if (variable == 0 && word[0] == '-') throw ParseError(quoted(word) + " is no literal", place);
  addLiteral(static_cast<int>(variable) * (word[0] == '-' ? -1 : 1), place);
}

void DimacsClauses::addGroup(std::string_view word, Place place) {
  if (word == "0") {
    if (loneZeros_++ == 0) loneZeroPlace_ = place;
    return;
  }
  if (loneZeros_ > 0) throw ParseError("expected a group such as {1}, found \"0\"", loneZeroPlace_);
  const bool isBraced = word.size() > 2 && word.front() == '{' && word.back() == '}';
  const auto group = isBraced ? parseCount(word.substr(1, word.size() - 2)) : std::nullopt;
  if (!group) throw ParseError("expected a group such as {1}, found " + quoted(word), place);
  if (header_ && header_->last && *group > *header_->last) {
    throw ParseError("group " + to_string(*group) + " is past the header's count of " +
                         to_string(*header_->last),
                     place);
  }
  if (*group > INT_MAX) throw ParseError(quoted(word) + " is beyond 2147483647", place);
  list_.owners.push_back(static_cast<int>(*group) - 1);
  list_.constraints = std::max(list_.constraints, static_cast<int>(*group));
  needsTag_ = false;
  lastPlace_ = place;
}

void DimacsClauses::addWeight(std::string_view word, Place place) {
  const auto weight = parseCount(word);
  if (!weight && word != "h") {
    throw ParseError("expected a weight (a whole number below 2^64) or h, found " + quoted(word),
                     place);
  }
  if (!weight || (header_ && header_->last && *weight >= *header_->last)) {
    list_.owners.push_back(kHard);
  } else {
    list_.owners.push_back(list_.constraints++);
    list_.weights.push_back(static_cast<double>(*weight));
  }
  needsTag_ = false;
  lastPlace_ = place;
}

void DimacsClauses::makeRoom(size_t literals, Control& control) {
  constexpr size_t kStep = 1 << 16;
  const Span<int> old = list_.literals;
  if (old.size() + literals <= list_.literals.capacity()) return;
  std::vector<int> larger;
  larger.reserve(old.size() + std::max(old.size(), literals));
  for (size_t start = 0; start < old.size(); start += kStep) {
    const Span<int> step = old.slice(start, std::min(start + kStep, old.size()));
    larger.insert(larger.end(), step.begin(), step.end());
    control.spend(step.size() / 8);
  }
  list_.literals = std::move(larger);
}

void DimacsClauses::noteBreak() {
  if (!openBreak_) openBreak_ = lastPlace_;
  if (!firstBreak_) firstBreak_ = lastPlace_;
}

void DimacsClauses::endClause(Place place) {
  const int64_t line = openBreak_.value_or(isOpen_ ? lastPlace_ : place).line;
  if (line != std::exchange(lastClauseLine_, line) + 1) {
    list_.lineJumps.insert(list_.lineJumps.end(),
                           {static_cast<double>(clauses_), static_cast<double>(line)});
  }
  if (++clauses_ > kMaxClauses) refuseSize();
  if (openBreak_ && !suspectBreak_) {
    std::vector<int> variables(list_.literals.begin() + static_cast<ptrdiff_t>(clauseStart_),
                               list_.literals.end());
    for (int& literal : variables) literal = std::abs(literal);
    std::sort(variables.begin(), variables.end());
    if (std::adjacent_find(variables.begin(), variables.end()) != variables.end()) {
      suspectBreak_ = openBreak_;
    }
  }
  if (isOpen_ || dialect_ != Dialect::Cnf) {
    loneZeros_ = 0;
  } else {
    loneZeros_++;
    loneZeroPlace_ = place;
  }
  list_.literals.push_back(0);
  clauseStart_ = list_.literals.size();
  openBreak_.reset();
  isOpen_ = false;
  needsTag_ = dialect_ != Dialect::Cnf;
}

void DimacsClauses::refuseSize() {
  throw LimitError("the formula has more than " + to_string(kMaxClauses) + " clauses or " +
                   to_string(kMaxLiterals) + " literals");
}

void DimacsClauses::refuseOpenClause() const {
  throw ParseError("the clause on this line does not end in 0", openBreak_.value_or(lastPlace_));
}

ClauseList DimacsClauses::finish(std::vector<std::string>& warnings) {
  closeLastClause(warnings);
  dropStrayZeros(warnings);
  compareCounts(warnings);
  if (dialect_ == Dialect::Cnf) list_.constraints = static_cast<int>(clauses_);
  if (dialect_ == Dialect::Gcnf && header_ && header_->last) {
    list_.constraints = static_cast<int>(std::min<uint64_t>(*header_->last, INT_MAX));
  }
  return std::move(list_);
}

void DimacsClauses::closeLastClause(std::vector<std::string>& warnings) {
  const bool hasTagOnly = dialect_ != Dialect::Cnf && !needsTag_ && !isOpen_;
  if (hasTagOnly && dialect_ == Dialect::Wcnf && list_.owners.back() != kHard &&
      list_.weights.back() == 0) {
    // What looked like a weight was a stray 0.
    list_.owners.pop_back();
    list_.weights.pop_back();
    list_.constraints--;
    loneZeros_ = 1;
    loneZeroPlace_ = lastPlace_;
    return;
  }
  if (hasTagOnly) refuseOpenClause();
  if (!isOpen_) return;
  if (!header_) {
    if (openBreak_) refuseOpenClause();
    warnings.push_back("the last clause, on line " + to_string(lastPlace_.line) +
                       ", does not end in 0; it was read as it stands");
  } else if (clauses_ + 1 != header_->clauses) {
    if (firstBreak_ && clauses_ < header_->clauses) {
      endClause(lastPlace_);
      return;
    }
    throw ParseError("the file ends inside clause " + to_string(clauses_ + 1) +
                         ", but the header declares " + to_string(header_->clauses) +
                         " clauses; is it cut short?",
                     lastPlace_);
  }
  endClause(lastPlace_);
}

void DimacsClauses::dropStrayZeros(std::vector<std::string>& warnings) {
  uint64_t stray = loneZeros_;
  if (dialect_ == Dialect::Cnf) {
    const uint64_t declared = header_ ? header_->clauses : clauses_;
    stray = std::min(stray, clauses_ - std::min(clauses_, declared));
    clauses_ -= stray;
    list_.literals.resize(list_.literals.size() - stray);
  }
  if (stray == 0) return;
  warnings.push_back("a lone 0 after the last clause, on line " + to_string(loneZeroPlace_.line) +
                     ", was ignored");
}

void DimacsClauses::compareCounts(std::vector<std::string>& warnings) const {
  const std::string unended =
      "this line does not end in 0, so its clause would merge with the next";
  if (!header_) {
    if (suspectBreak_) throw ParseError(unended, *suspectBreak_);
    if (firstBreak_) {
      warnings.push_back("line " + to_string(firstBreak_->line) +
                         " does not end in 0, so its clause was read on into the next line");
    }
    return;
  }
  if (clauses_ != header_->clauses) {
    const std::string counts = "the header declares " + to_string(header_->clauses) +
                               " clauses, but the file has " + to_string(clauses_);
    const auto culprit = clauses_ < header_->clauses ? firstBreak_ : suspectBreak_;
    if (culprit) throw ParseError(unended + " (" + counts + ")", *culprit);
    warnings.push_back(counts);
  }
  int largest = 0;
  for (const int literal : list_.literals) largest = std::max(largest, std::abs(literal));
  if (static_cast<uint64_t>(largest) > header_->variables) {
    warnings.push_back("the header declares " + to_string(header_->variables) +
                       " variables, but the file uses variable " + to_string(largest));
  }
}

}  // namespace muskit

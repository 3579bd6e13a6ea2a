#pragma once

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <vector>

#include "sat/literal.h"

namespace muskit {

/// Translates between a formula's variables and the numbers that its author gave them.
class Numbering {
 public:
  Numbering() = default;
  explicit Numbering(std::vector<int> numbers)
      : numbers_(std::move(numbers)), order_(numbers_.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::sort(order_.begin(), order_.end(),
              [&](int a, int b) { return numbers_[a] < numbers_[b]; });
  }

  size_t size() const { return numbers_.size(); }

  /// kNoLit if the formula lacks the variable.
  Lit literalOf(int dimacs) const {
    const int number = std::abs(dimacs);
    const auto place = std::partition_point(order_.begin(), order_.end(),
                                            [&](int each) { return numbers_[each] < number; });
    if (place == order_.end() || numbers_[*place] != number) return kNoLit;
    return dimacs > 0 ? positive(*place) : negative(*place);
  }

  /// The true literals, by rising number.
  std::vector<int> dimacsOf(const Assignment& model) const {
    std::vector<int> literals(order_.size());
    std::transform(order_.begin(), order_.end(), literals.begin(), [&](int variable) {
      return model[variable] != 0 ? numbers_[variable] : -numbers_[variable];
    });
    return literals;
  }

 private:
  std::vector<int> numbers_;
  /// The variables, by rising number.
  std::vector<int> order_;
};

}  // namespace muskit

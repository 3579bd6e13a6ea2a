#pragma once

#include <vector>

#include "base/rows.h"

namespace muskit {

/// Known correction sets, minimal or not. Every unsatisfiable subset meets each of them.
class CorrectionSets {
 public:
  CorrectionSets(int size, Control& control) : control_(control), marks_(size) {}

  int size() const { return sizeOf(marks_); }
  void add(Span<int> correction) { sets_.add(correction); }
  const Rows& sets() const { return sets_; }

  /// The members of an unsatisfiable subset that alone meet some set, and so are critical.
  std::vector<int> criticalsOf(Span<int> subset);

 private:
  enum class Mark : uint8_t { Outside, Member, Critical };

  Control& control_;
  Rows sets_;
  std::vector<Mark> marks_;
};

}  // namespace muskit

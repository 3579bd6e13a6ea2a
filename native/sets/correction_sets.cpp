#include "sets/correction_sets.h"

namespace muskit {

std::vector<int> CorrectionSets::criticalsOf(Span<int> subset) {
  control_.spend((subset.size() + sets_.values().size()) / 16);
  for (const int member : subset) marks_[member] = Mark::Member;
  const auto isMember = [this](int index) { return marks_[index] != Mark::Outside; };
  for (int row = 0; row < sets_.size(); row++) {
    const Span<int> set = sets_[row];
    const int* hit = std::find_if(set.begin(), set.end(), isMember);
    if (hit == set.end() || marks_[*hit] == Mark::Critical) continue;
    if (std::none_of(hit + 1, set.end(), isMember)) marks_[*hit] = Mark::Critical;
  }
  std::vector<int> criticals;
  for (const int member : subset) {
    if (std::exchange(marks_[member], Mark::Outside) == Mark::Critical) criticals.push_back(member);
  }
  return criticals;
}

}  // namespace muskit

#pragma once

#include <vector>

#include "base/rows.h"

namespace muskit {

/// A changing correction set, and cores that show its members to be needed.
///
/// A correction set meets every core. A member that alone meets some core cannot be left out, so
/// if each has such a core of its own, the set is an MCS. No SAT call is needed to see that.
class CorePool {
 public:
  static constexpr int kNoCore = -1;

  CorePool(int size, Control& control) : control_(control), places_(size, kUnused) {}

  /// Sorted.
  const std::vector<int>& correction() const { return correction_; }
  bool has(int member) const { return places_[member] != kUnused && entryOf(member).isIn; }
  void add(int member);
  void remove(int member);
  void toggle(int member) { has(member) ? remove(member) : add(member); }

  void addCore(Span<int> core);
  Span<int> core(int index) const { return cores_[index]; }
  int coresWith(int member) const {
    return places_[member] == kUnused ? 0 : sizeOf(entryOf(member).cores);
  }
  /// Some core that the correction set does not meet.
  int missedCore();
  /// Whether a member of the correction set has a core of its own, and whether all have.
  bool isNeeded(int member) const { return entryOf(member).ownCores > 0; }
  bool isMinimal() const { return needed_ == sizeOf(correction_); }

  /// The members of all cores together.
  size_t weight() const { return cores_.values().size(); }
  /// Keeps just one core of its own for each member.
  void forgetSpareCores();

 private:
  static constexpr int kUnused = -1;

  struct Entry {
    std::vector<int> cores;
    int ownCores = 0;
    bool isIn = false;
  };
  struct Hits {
    int count = 0;
    /// The exclusive or of the members that meet the core: with just one, that member.
    int members = 0;
    bool isListedAsMissed = false;
  };

  const Entry& entryOf(int member) const { return entries_[places_[member]]; }
  Entry& ensureEntry(int member);
  void countHit(int core, int member, int change);
  void noteHits(int core, int change);

  Control& control_;
  /// Only members that were ever in a core or in the correction set have an entry.
  std::vector<int> places_;
  std::vector<Entry> entries_;
  std::vector<int> correction_;
  int needed_ = 0;
  Rows cores_;
  std::vector<Hits> hits_;
  /// Holds every core that is missed, and some that no longer are.
  std::vector<int> missed_;
};

}  // namespace muskit

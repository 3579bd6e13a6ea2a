#pragma once

#include <memory>
#include <vector>

#include "cnf/correction_finder.h"
#include "cnf/critical_finder.h"
#include "sets/correction_sets.h"
#include "sets/ledger.h"

namespace muskit {

/// An unsatisfiable subset whose MCSes are listed in full: first its criticals, then the rest over
/// its classes. The window is then closed, and its MUSes are the minimal hitting sets, which cost
/// no further SAT call.
class Window {
 public:
  /// `members` is sorted, and so is the `core` inside them. `known` are correction sets of the
  /// whole formula, to start from.
  Window(const Cnf& formula, Span<int> members, Span<int> core, CorrectionSets& known,
         Backend backend, Control& control);

  /// Makes one step: Unsatisfiable when the window is closed, Unknown if the budget ran out.
  Answer advance(int64_t budget);
  /// Whether it has found criticals and is looking for more.
  bool isFindingCriticals() const {
    return criticalFinder_ && !criticalFinder_->criticals().empty();
  }
  /// Adds the sets found since the last call to the known ones, and returns their number.
  /// Requires the whole formula.
  int share();

  /// One of the correction sets of a closed window, picked by a random number.
  std::vector<int> someCorrection(uint64_t choice) const;
  /// Claims the MUSes of a closed window, and starts the listing of those not claimed before.
  void claim(Ledger& ledger, Listing& listing) const;
  /// Starts the listing of all MUSes of a closed window.
  void listAll(Listing& listing) const;

 private:
  void formClasses(Span<int> criticals);
  void addClass(Span<int> places);
  void addKnown(Span<int> correction);
  void inheritKnown();
  void addDemand(Rows& demands, Span<int> earlierWindow) const;

  CorrectionSets& known_;
  Backend backend_;
  Control& control_;
  std::vector<int> members_;
  Cnf part_;
  std::unique_ptr<CriticalFinder> criticalFinder_;

  /// Places in `members_`.
  Rows classes_;
  std::vector<int> classOf_;
  Cnf merged_;
  std::unique_ptr<CorrectionFinder> correctionFinder_;
  /// Over classes.
  Rows corrections_;
  int shared_ = 0;
};

}  // namespace muskit

#pragma once

#include <memory>
#include <vector>

#include "cnf/correction_finder.h"
#include "sets/correction_sets.h"
#include "sets/ledger.h"

namespace muskit {

/// An unsatisfiable subset whose MCSes are listed in full, over its classes. Once that is done the
/// window is closed, and its MUSes are the minimal hitting sets: they cost no further SAT call.
class Window {
 public:
  /// `members` is sorted.
  Window(const Cnf& formula, Span<int> members, Backend backend, Control& control);

  /// Starts from the given correction sets of the whole formula.
  void inherit(const CorrectionSets& known);
  /// Finds more MCSes; Unsatisfiable when the window is closed.
  Answer findCorrections(int64_t budget);
  int correctionCount() const { return corrections_.size(); }
  /// Passes on the MCSes just found. They correct the whole formula only if the window holds it.
  void share(CorrectionSets& known) const;

  /// Claims the MUSes of a closed window, and starts the listing of those not claimed before.
  void claim(Ledger& ledger, Listing& listing) const;
  /// Starts the listing of all MUSes of a closed window.
  void listAll(Listing& listing) const;

 private:
  void addDemand(Rows& demands, Span<int> earlierWindow) const;

  Control& control_;
  int formulaSize_;
  std::vector<int> members_;
  /// Places in `members_`.
  Rows classes_;
  std::vector<int> classOf_;
  Cnf merged_;
  std::unique_ptr<CorrectionFinder> finder_;
  Rows corrections_;
};

}  // namespace muskit

#pragma once

#include <vector>

#include "base/error.h"
#include "cnf/cnf.h"

namespace muskit {

/// Confirms by evaluation that models show groups critical, whatever technique found them.
class WitnessCheck {
 public:
  WitnessCheck(const Cnf& cnf, Control& control) : cnf_(cnf), control_(control) {}

  /// Throws unless the model satisfies every clause outside `group`. It evaluates only those that
  /// may have changed since the last model.
  void confirm(int group, const Assignment& model) {
    if (isAbandoned_) return;
    if (confirmed_++ == 0) {
      last_ = model;
      for (int clause = 0; clause < cnf_.clauseCount(); clause++) check(clause, group, model);
    } else {
      const auto [first, last] = cnf_.clausesOf(lastGroup_);
      for (int clause = first; clause < last; clause++) check(clause, group, model);
    }
    lastGroup_ = group;
    control_.spend(model.size() / kVariablesPerWork);
    for (int variable = 0; variable < sizeOf(model); variable++) {
      if (model[variable] == last_[variable]) continue;
      last_[variable] = model[variable];
      const Lit falsified = positive(variable) + model[variable];
      for (const int clause : cnf_.occurrences(control_)[falsified]) check(clause, group, model);
    }
  }

  /// Once a group has been dropped, models need not satisfy it, and none is confirmed any more.
  void abandon() { isAbandoned_ = true; }
  int confirmed() const { return confirmed_; }

 private:
  static constexpr size_t kVariablesPerWork = 64;

  void check(int clause, int group, const Assignment& model) {
    control_.spend(1);
    require(cnf_.ownerOf(clause) == group || cnf_.isSatisfied(cnf_.clause(clause), model),
            "a model failed its check");
  }

  const Cnf& cnf_;
  Control& control_;
  Assignment last_;
  int lastGroup_ = kHard;
  int confirmed_ = 0;
  bool isAbandoned_ = false;
};

}  // namespace muskit

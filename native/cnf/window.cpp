#include "cnf/window.h"

#include "cnf/classes.h"

namespace muskit {
namespace {

constexpr int kNoClass = -1;

}  // namespace

Window::Window(const Cnf& formula, Span<int> members, Backend backend, Control& control)
    : control_(control),
      formulaSize_(formula.size()),
      members_(members.copy()),
      classOf_(members.size(), kNoClass) {
  const Cnf part = formula.restrictedTo(members, control);
  classes_ = classesOf(part, control);
  for (int index = 0; index < classes_.size(); index++) {
    for (const int place : classes_[index]) classOf_[place] = index;
  }
  merged_ = part.merged(classes_, control);
  finder_ = std::make_unique<CorrectionFinder>(merged_, backend, control);
}

void Window::inherit(const CorrectionSets& known) {
  SetTable distinct;
  std::vector<int> correction;
  for (int row = 0; row < known.sets().size(); row++) {
    control_.spend(known.sets()[row].size());
    correction.clear();
    for (const int group : known.sets()[row]) {
      const auto member = std::lower_bound(members_.begin(), members_.end(), group);
      if (member == members_.end() || *member != group) continue;
      const int index = classOf_[member - members_.begin()];
      if (index != kNoClass) correction.push_back(index);
    }
    std::sort(correction.begin(), correction.end());
    correction.erase(std::unique(correction.begin(), correction.end()), correction.end());
    if (!distinct.insert(correction)) continue;
    finder_->block(correction);
    corrections_.add(correction);
  }
}

Answer Window::findCorrections(int64_t budget) {
  const Answer answer = finder_->findMore(budget);
  for (int row = 0; row < finder_->news().size(); row++) corrections_.add(finder_->news()[row]);
  return answer;
}

void Window::share(CorrectionSets& known) const {
  require(known.size() == formulaSize_, "the sets belong to another formula");
  std::vector<int> groups;
  for (int row = 0; row < finder_->news().size(); row++) {
    const Span<int> correction = finder_->news()[row];
    // Any one member can stand for its class. All of them do so for a class that is critical.
    if (correction.size() == 1) {
      for (const int place : classes_[correction[0]]) known.add({members_[place]});
      continue;
    }
    groups.clear();
    for (const int index : correction) groups.push_back(members_[classes_[index][0]]);
    known.add(groups);
  }
}

/// A MUS is new only if it leaves the earlier window.
void Window::addDemand(Rows& demands, Span<int> earlierWindow) const {
  control_.spend((members_.size() + earlierWindow.size()) / 16);
  std::vector<uint8_t> isOutside(classes_.size());
  const int* next = earlierWindow.begin();
  for (int place = 0; place < sizeOf(members_); place++) {
    while (next != earlierWindow.end() && *next < members_[place]) next++;
    const bool isShared = next != earlierWindow.end() && *next == members_[place];
    if (!isShared && classOf_[place] != kNoClass) isOutside[classOf_[place]] = 1;
  }
  for (int row = 0; row < corrections_.size(); row++) {
    const Span<int> mcs = corrections_[row];
    if (std::all_of(mcs.begin(), mcs.end(), [&](int index) { return isOutside[index]; })) return;
    control_.spend(row % 8 == 0 ? 1 : 0);
  }
  for (int index = 0; index < classes_.size(); index++) {
    if (isOutside[index] != 0) demands.push(index);
  }
  demands.close();
}

void Window::claim(Ledger& ledger, Listing& listing) const {
  require(ledger.size() == formulaSize_, "the ledger belongs to another formula");
  Ledger::Earlier earlier = ledger.claimWindow(members_, control_);
  Rows demands;
  for (const Ledger::Window& window : earlier.windows) addDemand(demands, *window);
  auto plan = std::make_shared<ListingPlan>(
      members_, Hypergraph(classes_, corrections_, std::move(demands), control_));
  plan->skipped = std::move(earlier.muses);
  listing.start(plan);
}

void Window::listAll(Listing& listing) const {
  listing.start(
      std::make_shared<ListingPlan>(members_, Hypergraph(classes_, corrections_, {}, control_)));
}

}  // namespace muskit

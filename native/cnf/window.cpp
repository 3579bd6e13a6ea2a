#include "cnf/window.h"

#include "cnf/classes.h"

namespace muskit {
namespace {

constexpr int kNoClass = -1;

}  // namespace

Window::Window(const Cnf& formula, Span<int> members, Span<int> core, CorrectionSets& known,
               Backend backend, Control& control)
    : known_(known),
      backend_(backend),
      control_(control),
      members_(members.copy()),
      part_(formula.restrictedTo(members, control)),
      classOf_(members.size(), kNoClass) {
  require(known.size() == formula.size(), "the correction sets belong to another formula");
  if (backend == Backend::Cadical) {
    formClasses({});
  } else {
    criticalFinder_ = std::make_unique<CriticalFinder>(part_, control);
    const std::vector<int> places = placesIn(members, core);
    require(places.size() == core.size(), "the core lies outside the window");
    criticalFinder_->startFrom(places, placesIn(members, known.criticalsOf(members)));
  }
}

Answer Window::advance(int64_t budget) {
  if (criticalFinder_) {
    if (criticalFinder_->advance(budget)) return Answer::Satisfiable;
    const auto finished = std::move(criticalFinder_);
    if (!finished->areAllOfCore()) {
      formClasses(finished->criticals());
      return Answer::Satisfiable;
    }
    addClass(finished->criticals());
    corrections_.add({0});
  }
  if (!correctionFinder_) return Answer::Unsatisfiable;
  const Answer answer = correctionFinder_->findMore(budget);
  const Rows& news = correctionFinder_->news();
  for (int row = 0; row < news.size(); row++) corrections_.add(news[row]);
  return answer;
}

void Window::addClass(Span<int> places) {
  for (const int place : places) classOf_[place] = classes_.size();
  classes_.add(places);
}

void Window::formClasses(Span<int> criticals) {
  const Rows found = classesOf(part_, criticals, control_);
  for (int row = 0; row < found.size(); row++) addClass(found[row]);
  merged_ = std::exchange(part_, {}).merged(classes_, control_);
  correctionFinder_ = std::make_unique<CorrectionFinder>(merged_, backend_, control_);
  if (!criticals.empty()) addKnown({0});
  inheritKnown();
}

void Window::addKnown(Span<int> correction) {
  correctionFinder_->block(correction);
  corrections_.add(correction);
}

void Window::inheritKnown() {
  SetTable distinct;
  std::vector<int> correction;
  for (int row = 0; row < known_.sets().size(); row++) {
    control_.spend(known_.sets()[row].size());
    correction.clear();
    for (const int group : known_.sets()[row]) {
      const auto member = std::lower_bound(members_.begin(), members_.end(), group);
      if (member == members_.end() || *member != group) continue;
      const int index = classOf_[member - members_.begin()];
      if (index != kNoClass) correction.push_back(index);
    }
    std::sort(correction.begin(), correction.end());
    correction.erase(std::unique(correction.begin(), correction.end()), correction.end());
    if (distinct.insert(correction)) addKnown(correction);
  }
}

int Window::share() {
  const int before = shared_;
  require(known_.size() == sizeOf(members_), "the window does not hold the whole formula");
  std::vector<int> groups;
  for (; shared_ < corrections_.size(); shared_++) {
    const Span<int> correction = corrections_[shared_];
    // Any one member can stand for its class. All of them do so for a class that is critical.
    if (correction.size() == 1) {
      for (const int group : classes_[correction[0]]) known_.add({group});
      continue;
    }
    groups.clear();
    for (const int index : correction) groups.push_back(classes_[index][0]);
    known_.add(groups);
  }
  return shared_ - before;
}

std::vector<int> Window::someCorrection(uint64_t choice) const {
  require(corrections_.size() > 0, "the window is not closed");
  std::vector<int> groups;
  for (const int index : corrections_[static_cast<int>(choice % corrections_.size())]) {
    choice = scramble(choice);
    groups.push_back(members_[classes_[index][choice % classes_[index].size()]]);
  }
  std::sort(groups.begin(), groups.end());
  return groups;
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
  require(ledger.size() == known_.size(), "the ledger belongs to another formula");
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

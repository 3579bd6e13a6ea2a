#include "sets/history_filter.h"

namespace muskit {

bool HistoryFilter::admits(SetType type, Span<int> set) {
  for (const int member : required_) {
    if (!std::binary_search(set.begin(), set.end(), member)) return false;
  }
  const SetArchive& archive = history_.of(type);
  if (archive.count() == 0) return true;
  labelled_.resize(set.size());
  std::transform(set.begin(), set.end(), labelled_.begin(),
                 [this](int member) { return labels_[member]; });
  return !archive.contains(labelled_, scratch_);
}

int HistoryFilter::sift(Listing& listing) {
  const Rows& portion = listing.portion();
  if (portion.size() == 0) return 0;
  const std::vector<int>& elements = listing.plan()->elements;
  require(elements.empty() || elements.back() < size(), "an index is out of range");
  std::vector<int> kept;
  for (int row = 0; row < portion.size(); row++) {
    if (admits(SetType::Mus, portion[row])) kept.push_back(row);
  }
  if (sizeOf(kept) < portion.size()) listing.keepOnly(kept);
  return sizeOf(kept);
}

Rows HistoryFilter::firstSets(SetType type, uint64_t mostMembers) const {
  const Rows sets = history_.of(type).first(mostMembers);
  Rows result;
  std::vector<int> places;
  for (int row = 0; row < sets.size(); row++) {
    places.clear();
    auto next = labels_.begin();
    for (const int label : sets[row]) {
      next = std::lower_bound(next, labels_.end(), label);
      if (next == labels_.end() || *next != label) break;
      places.push_back(static_cast<int>(next - labels_.begin()));
    }
    if (places.size() == sets[row].size()) result.add(places);
  }
  return result;
}

}  // namespace muskit

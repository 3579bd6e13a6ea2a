#include "binding/exports.h"
#include "binding/registry.h"
#include "sets/collector.h"
#include "sets/history_filter.h"
#include "sets/hitting_set_solver.h"
#include "sets/ledger.h"
#include "sets/lightest_transversal.h"

namespace muskit::binding {
namespace {

/// The members of `table` at the given places.
std::vector<int> select(Span<int> table, Span<int> places) {
  std::vector<int> result;
  result.reserve(places.size());
  for (const int place : places) {
    require(place >= 0 && place < sizeOf(table), "an index is out of range");
    result.push_back(table[place]);
  }
  return result;
}

double weigh(Span<double> weights, Span<int> set) {
  double sum = 0;
  for (const int member : set) {
    require(member >= 0 && member < sizeOf(weights), "an index is out of range");
    sum += weights[member];
  }
  return sum;
}

std::optional<std::vector<int>> lightestHittingSet(const CorrectionSets& known,
                                                   Span<double> weights, double enough,
                                                   double limit, Control& control) {
  require(sizeOf(weights) == known.size(), "each constraint needs a weight");
  return lightestTransversal(known.sets(), weights, enough, limit, control);
}

void listHittingSets(Listing& listing, const CorrectionSets& known, Control& control) {
  listing.start(planHittingSets(known.sets(), control));
}

napi_value countNext(Listing& listing, napi_env env) {
  const Tally tally = listing.countNext();
  return objectOf(env, {{"count", toValue(env, tally.count)},
                        {"inSome", toValue(env, tally.inSome)},
                        {"inAll", toValue(env, tally.inAll)}});
}

void offerListing(Ledger& ledger, const Listing& listing) { ledger.offerFinalPlan(listing.plan()); }

bool joinListing(Ledger& ledger, Listing& listing) {
  const auto plan = ledger.finalPlan();
  if (plan && *plan) listing.start(*plan);
  return plan.has_value();
}

/// Adds the first `count` MUSes of the listing's portion.
void addPortion(Collector& collector, const Listing& listing, int count) {
  require(count <= listing.portion().size(), "there are not that many sets");
  const std::vector<int>& elements = listing.plan()->elements;
  require(elements.empty() || elements.back() < collector.size(), "an index is out of range");
  for (int row = 0; row < count; row++) collector.add(true, listing.portion()[row]);
}

void addSets(Collector& collector, bool isMus, Span<int> indices, Span<uint32_t> offsets) {
  const Rows sets = rowsFrom(indices, offsets);
  for (int row = 0; row < sets.size(); row++) collector.add(isMus, sets[row]);
}

void claimAll(Ledger& ledger, bool isMus, Span<int> indices, Span<uint32_t> offsets,
              Control& control) {
  const Rows sets = rowsFrom(indices, offsets);
  for (int row = 0; row < sets.size(); row++) {
    control.spend(sets[row].size());
    isMus ? ledger.claimMus(sets[row]) : ledger.claimMcs(sets[row]);
  }
}

Rows addNew(History& history, SetType type, Span<int> indices, Span<uint32_t> offsets,
            int64_t most) {
  return history.addNew(type, rowsFrom(indices, offsets), most);
}

napi_value readLines(History& history, napi_env env, Span<uint8_t> text, bool isJson, int size) {
  const auto [bytes, lines] = history.readLines(text, isJson, size);
  return objectOf(env, {{"bytes", toValue(env, bytes)}, {"lines", toValue(env, lines)}});
}

uint64_t countOf(const History& history, SetType type) { return history.of(type).count(); }
std::vector<int> inSome(const History& history, SetType type) { return history.of(type).inSome(); }
std::vector<int> inAll(const History& history, SetType type) { return history.of(type).inAll(); }
Rows firstOf(const History& history, SetType type, uint64_t mostMembers) {
  return history.of(type).first(mostMembers);
}

Bytes pack(Span<int> indices, Span<uint32_t> offsets) {
  return packSets(rowsFrom(indices, offsets));
}

/// Copies the lines into a buffer that is large enough, and returns their length.
size_t copyLines(const Collector& collector, napi_env env, napi_value buffer) {
  const Span<uint8_t> target = spanFrom<uint8_t>(env, buffer);
  require(collector.lines().size() <= target.size(), "the buffer is too small");
  std::copy(collector.lines().begin(), collector.lines().end(),
            const_cast<uint8_t*>(target.begin()));
  return collector.lines().size();
}

void exportHittingSets(Napi::Object exports) {
  Class<CorrectionSets>()
      .method<&CorrectionSets::add>("add")
      .method<&CorrectionSets::criticalsOf>("criticalsOf")
      .method<lightestHittingSet>("lightestHittingSet")
      .exportAs<construct<CorrectionSets, int, Control&>>(exports, "CorrectionSets");
  Class<Listing>()
      .method<listHittingSets>("startHittingSets")
      .method<&Listing::isDone>("isDone")
      .method<&Listing::next>("next")
      .method<&Listing::portion>("portion")
      .method<&Listing::latest>("latest")
      .method<countNext>("countNext")
      .method<&Listing::skippedCount>("skippedCount")
      .exportAs<construct<Listing, Control&>>(exports, "Listing");
  Class<HittingSetSolver>()
      .method<&HittingSetSolver::add>("add")
      .method<&HittingSetSolver::lightest>("lightest")
      .method<&HittingSetSolver::lowerBound>("lowerBound")
      .method<&HittingSetSolver::mostUseful>("mostUseful")
      .exportAs<construct<HittingSetSolver, Span<double>, Control&>>(exports, "HittingSetSolver");
}

void exportBookkeeping(Napi::Object exports) {
  Class<SubsetMap>()
      .method<&SubsetMap::blockConflict>("blockConflict")
      .method<&SubsetMap::blockCorrection>("blockCorrection")
      .method<&SubsetMap::maximal>("maximal")
      .method<&SubsetMap::maximalWithin>("maximalWithin")
      .method<&SubsetMap::maximalPreferring>("maximalPreferring")
      .method<&SubsetMap::minimalWithin>("minimalWithin")
      .method<&SubsetMap::criticalsOf>("criticalsOf")
      .exportAs<construct<SubsetMap, int, Control&>>(exports, "SubsetMap");
  Class<Ledger>()
      .method<&Ledger::prepare>("prepare")
      .method<&Ledger::claimMus>("claimMus")
      .method<&Ledger::claimMcs>("claimMcs")
      .method<claimAll>("claimAll")
      .method<&Ledger::cedeWithout>("cedeWithout")
      .method<&Ledger::isCovered>("isCovered")
      .method<&Ledger::blockMuses>("blockMuses")
      .method<&Ledger::blockMcses>("blockMcses")
      .method<&Ledger::blockCeded>("blockCeded")
      .method<offerListing>("offerListing")
      .method<joinListing>("joinListing")
      .exportAs<Registry<Ledger>::open<>>(exports, "Ledger");
  Class<Collector>()
      .method<&Collector::add>("add")
      .method<addSets>("addSets")
      .method<addPortion>("addPortion")
      .method<&Collector::cover>("cover")
      .method<&Collector::pendingBytes>("pendingBytes")
      .method<&Collector::sets>("sets")
      .method<copyLines>("copyLines")
      .method<&Collector::clear>("clear")
      .method<&Collector::inSomeMus>("inSomeMus")
      .method<&Collector::inEveryMus>("inEveryMus")
      .exportAs<construct<Collector, Span<int>, Encoding>>(exports, "Collector");
}

void exportHistory(Napi::Object exports) {
  exportFunction<pack>(exports, "packSets");
  exportFunction<unpackSets>(exports, "unpackSets");
  Class<SetArchive>()
      .method<&SetArchive::insert>("insert")
      .method<&SetArchive::bytes>("bytes")
      .exportAs<construct<SetArchive>>(exports, "SetArchive");
  Class<History>()
      .method<addNew>("addNew")
      .method<readLines>("readLines")
      .method<countOf>("count")
      .method<inSome>("inSome")
      .method<inAll>("inAll")
      .method<firstOf>("first")
      .exportAs<Registry<History>::open<>>(exports, "History");
  Class<HistoryFilter>()
      .method<&HistoryFilter::addRequired>("require")
      .method<&HistoryFilter::admits>("admits")
      .method<&HistoryFilter::sift>("sift")
      .method<&HistoryFilter::firstSets>("firstSets")
      .exportAs<construct<HistoryFilter, Span<int>, const History&>>(exports, "HistoryFilter");
}

}  // namespace

void exportSets(Napi::Object exports) {
  exportFunction<unite>(exports, "union");
  exportFunction<intersect>(exports, "intersection");
  exportFunction<difference>(exports, "difference");
  exportFunction<complement>(exports, "complement");
  exportFunction<isSubset>(exports, "isSubset");
  exportFunction<select>(exports, "select");
  exportFunction<placesIn>(exports, "placesIn");
  exportFunction<weigh>(exports, "weigh");
  exportHittingSets(exports);
  exportBookkeeping(exports);
  exportHistory(exports);
}

}  // namespace muskit::binding

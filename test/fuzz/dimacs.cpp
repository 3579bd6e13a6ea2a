// Byte by byte, the reader never takes its fast path. It must give the same as in one piece.
#include <algorithm>
#include <climits>

#include "cnf/dimacs_reader.h"
#include "fuzz.h"

namespace muskit::fuzz {
namespace {

std::optional<std::string> readInto(DimacsFile& file, Span<uint8_t> bytes, size_t step) {
  return refusalOf([&](Control& control) {
    DimacsReader reader(bytes.size() % 4 == 0, control);
    for (size_t start = 0; start < bytes.size(); start += step) {
      reader.feed(bytes.slice(start, std::min(start + step, bytes.size())));
    }
    file = reader.finish();
  });
}

void checkShape(const ClauseList& list) {
  const auto& literals = list.literals;
  require(literals.empty() || literals.back() == 0, "the last clause has no end");
  require(std::count(literals.begin(), literals.end(), INT_MIN) == 0, "a literal has no negation");
  const auto clauses = std::count(literals.begin(), literals.end(), 0);
  require(list.owners.empty() || sizeOf(list.owners) == clauses, "a clause has no owner");
  for (const int owner : list.owners) {
    require(owner >= -1 && owner < list.constraints, "an owner is no constraint");
  }
  require(list.weights.empty() || sizeOf(list.weights) == list.constraints, "a weight is missing");
}

void check(Span<uint8_t> bytes) {
  DimacsFile whole;
  DimacsFile cut;
  const auto refusal = readInto(whole, bytes, bytes.size());
  require(refusal == readInto(cut, bytes, 1), "the errors differ");
  if (refusal) return;
  checkShape(whole.clauses);
  require(whole.clauses.literals == cut.clauses.literals, "the clauses differ");
  require(whole.clauses.owners == cut.clauses.owners, "the owners differ");
  require(whole.clauses.weights == cut.clauses.weights, "the weights differ");
  require(whole.names == cut.names && whole.warnings == cut.warnings, "the notes differ");
}

}  // namespace
}  // namespace muskit::fuzz

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  muskit::fuzz::check({data, size});
  return 0;
}

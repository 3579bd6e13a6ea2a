// An invariant that is read, written as a PLA and read again must exclude the same states.
#include <algorithm>
#include <bitset>

#include "circuit/invariant_file.h"
#include "fuzz.h"

namespace muskit::fuzz {
namespace {

constexpr int kLatches = 4;
using States = std::bitset<1 << kLatches>;

States excludedBy(const Rows& clauses) {
  States excluded;
  for (int i = 0; i < clauses.size(); i++) {
    for (size_t state = 0; state < excluded.size(); state++) {
      const auto holds = [state](Lit literal) {
        return ((state >> variableOf(literal) & 1) != 0) != isNegative(literal);
      };
      if (std::none_of(clauses[i].begin(), clauses[i].end(), holds)) excluded.set(state);
    }
  }
  return excluded;
}

void check(Span<uint8_t> bytes) {
  const std::vector<Lit> latchLiterals{4, 6, 8, 20};
  InvariantFile first;
  InvariantFile second;
  if (refusalOf([&](Control& control) { first = readInvariant(bytes, latchLiterals, control); })) {
    return;
  }
  require(sizeOf(first.lines) == first.clauses.size(), "a clause has no line");
  if (first.header && first.header->width > kLatches) return;
  const std::vector<uint8_t> written = writePla(first.clauses, kLatches);
  const auto refusal =
      refusalOf([&](Control& control) { second = readInvariant(written, latchLiterals, control); });
  require(!refusal, "our own PLA is refused");
  require(excludedBy(first.clauses) == excludedBy(second.clauses), "the invariant has changed");
}

}  // namespace
}  // namespace muskit::fuzz

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  muskit::fuzz::check({data, size});
  return 0;
}

#include "cnf/dimacs_writer.h"

#include <algorithm>
#include <cstdlib>
#include <string>

#include "base/error.h"
#include "cnf/clause_list.h"

namespace muskit {

std::vector<uint8_t> writeDimacs(Span<int> literals, Span<int> owners, Span<int> chosen) {
  std::string body;
  int largest = 0;
  int written = 0;
  int clause = 0;
  for (const int* start = literals.begin(); start != literals.end(); clause++) {
    const int* end = std::find(start, literals.end(), 0);
    require(end != literals.end() && (owners.empty() || clause < sizeOf(owners)), "bad clauses");
    const int owner = owners.empty() ? clause : owners[clause];
    if (owner == kHard || std::binary_search(chosen.begin(), chosen.end(), owner)) {
      for (const int* literal = start; literal != end; literal++) {
        body += std::to_string(*literal) + ' ';
        largest = std::max(largest, std::abs(*literal));
      }
      body += "0\n";
      written++;
    }
    start = end + 1;
  }
  body.insert(0, "p cnf " + std::to_string(largest) + ' ' + std::to_string(written) + '\n');
  return {body.begin(), body.end()};
}

}  // namespace muskit

#include "cnf/dimacs_writer.h"

#include <algorithm>
#include <cstdlib>
#include <string>

namespace muskit {

std::vector<uint8_t> writeDimacs(Span<int> literals) {
  std::string body;
  int largest = 0;
  int written = 0;
  for (const int literal : literals) {
    body += std::to_string(literal) + (literal == 0 ? '\n' : ' ');
    largest = std::max(largest, std::abs(literal));
    if (literal == 0) written++;
  }
  body.insert(0, "p cnf " + std::to_string(largest) + ' ' + std::to_string(written) + '\n');
  return {body.begin(), body.end()};
}

}  // namespace muskit

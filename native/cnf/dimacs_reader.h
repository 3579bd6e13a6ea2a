#pragma once

#include <exception>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/control.h"
#include "base/span.h"
#include "cnf/dimacs_clauses.h"

namespace muskit {

struct DimacsFile {
  Dialect dialect = Dialect::Cnf;
  /// There is no header, and the first number of each clause could be a weight.
  bool mayBeWcnf = false;
  ClauseList clauses;
  /// From comments of the form `c {3} name`: the constraint's index and its name.
  std::vector<std::pair<int, std::string>> names;
  /// Comments that start with a number, as `c 12 name` does: one a line, without the `c`.
  std::string variableNames;
  std::vector<std::string> warnings;
};

/// Reads CNF, GCNF or WCNF from chunks that may end anywhere. It keeps no more text than a word.
class DimacsReader {
 public:
  /// `isNamedWcnf` decides the dialect of a file that has no header.
  DimacsReader(bool isNamedWcnf, Control& control) : control_(control), isNamedWcnf_(isNamedWcnf) {}

  void feed(Span<uint8_t> chunk);
  DimacsFile finish();

 private:
  const uint8_t* readLiteral(const uint8_t* at, const uint8_t* end);
  void readByte(char byte);
  void endWord();
  void endLine();
  void readHeader();
  void readComment();
  void addToClauses();
  void addWithoutHeader();
  bool finishAsWcnf();

  Control& control_;
  bool isNamedWcnf_;
  DimacsFile file_;
  std::optional<DimacsClauses> clauses_;
  /// Without a header, only a later `h` shows that the first numbers were weights. Until then the
  /// text is read both ways, and a fault of the CNF reading waits.
  std::optional<DimacsClauses> asWcnf_;
  std::exception_ptr cnfFault_;

  enum class Line { Clauses, Header, Comment } kind_ = Line::Clauses;
  /// The place of the next byte.
  Place place_{1, 1};
  std::string word_;
  Place wordPlace_;
  bool isLineBlank_ = true;
  bool followsCarriageReturn_ = false;
  bool hasEndMark_ = false;
  std::vector<std::string> headerWords_;
  Place headerPlace_;
};

}  // namespace muskit

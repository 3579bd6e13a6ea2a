#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/control.h"
#include "base/error.h"
#include "base/span.h"
#include "cnf/clause_list.h"

namespace muskit {

enum class Dialect { Cnf, Gcnf, Wcnf };

struct DimacsHeader {
  Dialect dialect = Dialect::Cnf;
  uint64_t variables = 0;
  uint64_t clauses = 0;
  /// The number of groups in GCNF; the least weight of a hard clause in WCNF.
  std::optional<uint64_t> last;
  Place place;
};

/// Reads a word made of digits; nothing if it is something else or exceeds 64 bits.
std::optional<uint64_t> parseCount(std::string_view word);

/// Builds the clauses of one dialect from the words of a file, and judges their counts.
class DimacsClauses {
 public:
  explicit DimacsClauses(Dialect dialect, std::optional<DimacsHeader> header = {})
      : dialect_(dialect), header_(header), needsTag_(dialect != Dialect::Cnf) {}

  Dialect dialect() const { return dialect_; }
  bool expectsLiteral() const { return !needsTag_; }

  void addWord(std::string_view word, Place place);
  /// A faster `addWord` for a word known to be a number in range. Requires `expectsLiteral`.
  void addLiteral(int literal, Place place) {
    if (literal == 0) return endClause(place);
    if (isOpen_ && place.line != lastPlace_.line) noteBreak();
    isOpen_ = true;
    lastPlace_ = place;
    if (list_.literals.size() >= kMaxLiterals) refuseSize();
    list_.literals.push_back(literal);
  }

  /// Makes room for this many more literals, in steps that the heartbeat can come between.
  void makeRoom(size_t literals, Control& control);
  ClauseList finish(std::vector<std::string>& warnings);

 private:
  void addGroup(std::string_view word, Place place);
  void addWeight(std::string_view word, Place place);
  void endClause(Place place);
  void noteBreak();
  [[noreturn]] static void refuseSize();
  [[noreturn]] void refuseOpenClause() const;
  void closeLastClause(std::vector<std::string>& warnings);
  void dropStrayZeros(std::vector<std::string>& warnings);
  void compareCounts(std::vector<std::string>& warnings) const;

  Dialect dialect_;
  std::optional<DimacsHeader> header_;
  ClauseList list_;
  uint64_t clauses_ = 0;
  bool needsTag_;
  /// Whether the open clause has a literal, and where its last word stands.
  bool isOpen_ = false;
  Place lastPlace_;
  size_t clauseStart_ = 0;
  int64_t lastClauseLine_ = -1;
  /// The first line break between two literals: of the file, of the open clause, and of a clause
  /// that names a variable twice, which is what joining two clauses tends to give.
  std::optional<Place> firstBreak_;
  std::optional<Place> openBreak_;
  std::optional<Place> suspectBreak_;
  /// Zeros since the last literal that end no clause or an empty one.
  uint64_t loneZeros_ = 0;
  Place loneZeroPlace_;
};

}  // namespace muskit

#include "circuit/invariant_file.h"

#include <algorithm>
#include <optional>
#include <string>
#include <unordered_map>

#include "circuit/line_scanner.h"

namespace muskit {
namespace {

/// Moves past blank lines, comments and muskit's own verdict. False at the end of the file.
bool findLine(LineScanner& in) {
  for (in.skipBlankLines(); in.peek() == '#' || in.peek() == 'c' || in.peek() == 's';
       in.skipBlankLines()) {
    in.restOfLine();
  }
  return !in.atEnd();
}

void closeClause(InvariantFile& file, const LineScanner& in) {
  file.clauses.close();
  file.lines.push_back(static_cast<int>(in.place().line));
}

/// Each row is a cube of excluded states.
class PlaReader {
 public:
  PlaReader(LineScanner& in, int latches, std::string_view comments) : in_(in) {
    header_.comments = comments;
    header_.width = latches;
  }

  InvariantFile read() {
    while (findLine(in_)) {
      const std::string_view word = in_.word();
      if (hasEnded_) in_.fail("unexpected " + quoted(word) + " after \".e\"");
      if (word[0] == '.') {
        readKeyword(word);
      } else {
        readRow(word);
      }
      in_.endLine(quoted(word));
    }
    if (rows_ && *rows_ != file_.clauses.size()) {
      in_.fail("\".p\" promises " + std::to_string(*rows_) + " rows, but the file has " +
               std::to_string(file_.clauses.size()));
    }
    file_.header = std::move(header_);
    return std::move(file_);
  }

 private:
  void readKeyword(std::string_view keyword) {
    if (keyword == ".i") {
      width_ = in_.number("the number of columns");
    } else if (keyword == ".p") {
      rows_ = in_.number("the number of rows");
    } else if (keyword == ".o") {
      if (in_.number("the number of outputs") != 1) in_.fail("an invariant has one output");
    } else if (keyword == ".ilb") {
      readLabels();
    } else if (keyword == ".e" || keyword == ".end") {
      hasEnded_ = true;
    } else if (keyword == ".ob" || keyword == ".type") {
      in_.restOfLine();
    } else {
      in_.fail("an invariant has no use for " + quoted(keyword));
    }
  }

  void readLabels() {
    if (header_.labelsLine > 0 || file_.clauses.size() > 0) {
      in_.fail("\".ilb\" must come once, and before the rows");
    }
    header_.labelsLine = static_cast<int>(in_.place().line);
    while (!in_.atLineEnd()) header_.labels.emplace_back(in_.word());
    header_.width = width_.value_or(sizeOf(header_.labels));
  }

  void readRow(std::string_view cube) {
    // With no columns, a row is its output alone.
    if (header_.width == 0 && cube == "1" && in_.atLineEnd()) return closeClause(file_, in_);
    if (cube.size() != static_cast<size_t>(header_.width)) {
      in_.fail("the row has " + std::to_string(cube.size()) + " columns, not " +
               std::to_string(header_.width));
    }
    for (size_t i = cube.find_first_not_of('-'); i < cube.size();
         i = cube.find_first_not_of('-', i + 1)) {
      if (cube[i] != '0' && cube[i] != '1') {
        in_.fail("a row holds only 0, 1 and -, not " + quoted(cube.substr(i, 1)));
      }
      file_.clauses.push(positive(static_cast<int>(i)) + (cube[i] - '0'));
    }
    if (in_.word() != "1") in_.fail("a row ends in the output 1");
    closeClause(file_, in_);
  }

  LineScanner& in_;
  PlaHeader header_;
  InvariantFile file_;
  std::optional<int> width_;
  std::optional<int> rows_;
  bool hasEnded_ = false;
};

/// A line may start with `v` and end in 0, as muskit prints it.
InvariantFile readClauseLines(LineScanner& in, Span<Lit> latchLiterals) {
  std::unordered_map<int, int> latchOf;
  for (int i = 0; i < sizeOf(latchLiterals); i++) latchOf[variableOf(latchLiterals[i])] = i;
  InvariantFile file;
  while (findLine(in)) {
    if (in.peek() == 'v' && in.word() != "v") in.fail("expected a latch's AIGER literal");
    for (bool hasEnded = false; !in.atLineEnd() && in.peek() != '#';) {
      const Lit literal = in.number("a latch's AIGER literal");
      if (hasEnded) in.fail("a 0 has ended the clause, and each needs a line of its own");
      hasEnded = literal == 0;
      if (hasEnded) continue;
      const auto latch = latchOf.find(variableOf(literal));
      if (latch == latchOf.end()) in.fail("literal " + std::to_string(literal) + " is no latch");
      file.clauses.push(positive(latch->second) + (literal & 1));
    }
    closeClause(file, in);
    in.restOfLine();
  }
  return file;
}

}  // namespace

InvariantFile readInvariant(Span<uint8_t> bytes, Span<Lit> latchLiterals, Control& control) {
  LineScanner in(bytes, control);
  if (!findLine(in) || in.peek() != '.') return readClauseLines(in, latchLiterals);
  const std::string_view comments(reinterpret_cast<const char*>(bytes.begin()), in.offset());
  return PlaReader(in, sizeOf(latchLiterals), comments).read();
}

std::vector<uint8_t> writePla(const Rows& clauses, int latches) {
  std::string rows;
  int count = 0;
  for (int i = 0; i < clauses.size(); i++) {
    std::string cube(latches, '-');
    bool isTautology = false;
    for (const Lit literal : clauses[i]) {
      require(literal >= 0 && variableOf(literal) < latches, "a literal is no latch");
      const char value = isNegative(literal) ? '1' : '0';
      const char before = std::exchange(cube[variableOf(literal)], value);
      isTautology |= before != '-' && before != value;
    }
    if (isTautology) continue;
    rows += cube + " 1\n";
    count++;
  }
  std::string text = ".i " + std::to_string(latches) + "\n.o 1\n.p " + std::to_string(count);
  text += "\n.ilb";
  for (int latch = 0; latch < latches; latch++) text += " lo" + std::to_string(latch);
  text += "\n.ob inv\n" + rows + ".e\n";
  return {text.begin(), text.end()};
}

}  // namespace muskit

#include "cnf/dimacs_reader.h"

#include <algorithm>
#include <cctype>
#include <climits>

#include "cnf/dimacs_extensions.h"

namespace muskit {
namespace {

/// Variables that are named after this many bytes go by their numbers.
constexpr size_t kMostNameBytes = 1 << 26;
/// No valid word is this long, and of a comment only this much is looked at.
constexpr size_t kLongestWord = 1000;
/// Any number of this many digits fits in 31 bits.
constexpr int kSafeDigits = 9;
constexpr size_t kMostHeaderWords = 5;
/// DOS editors end a file with this byte.
constexpr char kControlZ = 0x1a;

bool isBlank(char byte) {
  return byte == ' ' || byte == '\t' || byte == '\v' || byte == '\f' || byte == kControlZ;
}

std::string lowered(std::string word) {
  for (char& letter : word) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return word;
}

}  // namespace

void DimacsReader::feed(Span<uint8_t> chunk) {
  // A literal takes two bytes at least.
  if (clauses_) clauses_->makeRoom(chunk.size() / 2 + 1, control_);
  for (const uint8_t* at = chunk.begin(); at != chunk.end();) {
    const bool isPlain = kind_ == Line::Clauses && word_.empty() && clauses_ && !asWcnf_ &&
                         !hasEndMark_ && clauses_->expectsLiteral();
    const uint8_t* next = isPlain ? readLiteral(at, chunk.end()) : at;
    if (next == at) readByte(static_cast<char>(*next++));
    at = next;
  }
  control_.spend(chunk.size() / 8);
}

/// The fast path, for a short number that ends inside the chunk. Returns `at` if there is none.
const uint8_t* DimacsReader::readLiteral(const uint8_t* at, const uint8_t* end) {
  if (end - at <= kSafeDigits + 1) return at;
  const bool isNegated = *at == '-';
  const uint8_t* digits = at + (isNegated ? 1 : 0);
  const uint8_t* next = digits;
  int value = 0;
  for (; next != digits + kSafeDigits && *next >= '0' && *next <= '9'; next++) {
    value = 10 * value + (*next - '0');
  }
  const bool isEnded = *next == ' ' || *next == '\n' || *next == '\r';
  if (next == digits || !isEnded || (isNegated && value == 0)) return at;
  clauses_->addLiteral(isNegated ? -value : value, place_);
  if (*next == ' ') next++;
  place_.column += next - at;
  isLineBlank_ = followsCarriageReturn_ = false;
  return next;
}

void DimacsReader::readByte(char byte) {
  if (std::exchange(followsCarriageReturn_, byte == '\r') && byte == '\n') return;
  if (byte == '\n' || byte == '\r') return endLine();
  const bool startsWord = word_.empty() && !isBlank(byte);
  if (kind_ == Line::Comment) {
    if (word_.size() < kLongestWord) word_ += byte;
  } else if (startsWord && isLineBlank_ && (byte == 'c' || byte == 'C')) {
    kind_ = Line::Comment;
  } else if (isBlank(byte)) {
    const bool isInBraces = !word_.empty() && word_[0] == '{';
    // Blanks may pad a group's number, but "{1 2}" must not become group 12.
    if (!isInBraces) {
      endWord();
    } else if (word_.size() > 1 && word_.back() != ' ') {
      word_ += ' ';
    }
  } else {
    if (startsWord) wordPlace_ = place_;
    if (byte == '}' && !word_.empty() && word_.back() == ' ') word_.pop_back();
    word_ += byte;
    if (byte == '}' || word_.size() > kLongestWord) endWord();
  }
  place_.column++;
}

void DimacsReader::endWord() {
  if (word_.empty()) return;
  const bool isFirst = std::exchange(isLineBlank_, false);
  if (word_ == "c" || word_ == "C") {
    kind_ = Line::Comment;
  } else if (kind_ == Line::Header) {
    if (headerWords_.size() < kMostHeaderWords) headerWords_.push_back(word_);
  } else if (isFirst && (word_ == "p" || word_ == "P")) {
    kind_ = Line::Header;
    headerPlace_ = wordPlace_;
    if (clauses_) throw ParseError("a header must come once, before all clauses", wordPlace_);
  } else if (word_ == "%") {
    hasEndMark_ = true;
  } else if (!hasEndMark_) {
    // Before any header or clause, a lone letter is no sign of DIMACS.
    const auto refusal =
        clauses_ || word_.size() > 1 ? refusalOfWord(word_, isFirst) : std::nullopt;
    if (refusal) throw ParseError(*refusal, wordPlace_);
    addToClauses();
  } else if (word_ != "0") {
    throw ParseError("found " + quoted(word_) + " after the % that ends the clauses", wordPlace_);
  }
  word_.clear();
}

void DimacsReader::endLine() {
  if (kind_ != Line::Comment) endWord();
  if (headerPlace_.line == place_.line) readHeader();
  if (kind_ == Line::Comment && isLineBlank_) readComment();
  word_.clear();
  kind_ = Line::Clauses;
  isLineBlank_ = true;
  place_ = {place_.line + 1, 1};
}

void DimacsReader::readHeader() {
  const std::string name = headerWords_.empty() ? "" : lowered(headerWords_[0]);
  if (const auto refusal = refusalOfHeader(name)) throw ParseError(*refusal, headerPlace_);
  if (name != "cnf" && name != "gcnf" && name != "wcnf") {
    throw ParseError("expected cnf, gcnf or wcnf after p, found " + quoted(name), headerPlace_);
  }
  DimacsHeader header;
  header.dialect = name == "cnf" ? Dialect::Cnf : name == "gcnf" ? Dialect::Gcnf : Dialect::Wcnf;
  std::vector<uint64_t> counts;
  for (size_t i = 1; i < headerWords_.size(); i++) {
    const auto count = parseCount(headerWords_[i]);
    if (!count) {
      throw ParseError("expected a count in the header, found " + quoted(headerWords_[i]),
                       headerPlace_);
    }
    counts.push_back(*count);
  }
  if (counts.size() < 2 || counts.size() > (name == "cnf" ? 2 : 3)) {
    const char* last = name == "cnf" ? "" : name == "gcnf" ? " GROUPS" : " TOP";
    throw ParseError("expected the header \"p " + name + " VARIABLES CLAUSES" + last + "\"",
                     headerPlace_);
  }
  header.variables = counts[0];
  header.clauses = counts[1];
  if (counts.size() == 3) header.last = counts[2];
  clauses_.emplace(header.dialect, header);
}

void DimacsReader::readComment() {
  const size_t open = word_.find_first_not_of(" \t");
  if (open == std::string::npos) return;
  if (word_[open] >= '1' && word_[open] <= '9' && file_.variableNames.size() < kMostNameBytes) {
    file_.variableNames.append(word_, open, word_.find_last_not_of(" \t") + 1 - open) += '\n';
  }
  if (word_[open] != '{') return;
  const size_t close = word_.find('}');
  if (close == std::string::npos) return;
  const uint64_t id = parseCount(word_.substr(open + 1, close - open - 1)).value_or(0);
  const size_t first = word_.find_first_not_of(" \t", close + 1);
  if (id == 0 || id > INT_MAX || first == std::string::npos) return;
  const size_t last = word_.find_last_not_of(" \t");
  file_.names.emplace_back(static_cast<int>(id) - 1, word_.substr(first, last + 1 - first));
}

void DimacsReader::addToClauses() {
  if (!clauses_) {
    const Dialect dialect = word_[0] == '{' ? Dialect::Gcnf
                            : isNamedWcnf_  ? Dialect::Wcnf
                                            : Dialect::Cnf;
    clauses_.emplace(dialect);
    if (dialect == Dialect::Cnf) asWcnf_.emplace(Dialect::Wcnf);
  }
  if (asWcnf_) return addWithoutHeader();
  clauses_->addWord(word_, wordPlace_);
}

void DimacsReader::addWithoutHeader() {
  if (word_ == "h") {
    clauses_ = std::exchange(asWcnf_, std::nullopt);
    cnfFault_ = nullptr;
    clauses_->addWord(word_, wordPlace_);
    return;
  }
  try {
    if (!cnfFault_) clauses_->addWord(word_, wordPlace_);
  } catch (const ParseError&) {
    cnfFault_ = std::current_exception();
  }
  try {
    asWcnf_->addWord(word_, wordPlace_);
  } catch (const ParseError&) {
    if (cnfFault_) std::rethrow_exception(cnfFault_);
    asWcnf_.reset();
  }
}

/// Whether the text, which was taken for CNF, is also WCNF in which some clause has a literal.
bool DimacsReader::finishAsWcnf() {
  if (!asWcnf_) return false;
  try {
    std::vector<std::string> warnings;
    const ClauseList list = asWcnf_->finish(warnings);
    return list.literals.size() > list.owners.size();
  } catch (const ParseError&) {
    return false;
  }
}

DimacsFile DimacsReader::finish() {
  endLine();
  file_.mayBeWcnf = finishAsWcnf();
  try {
    if (cnfFault_) std::rethrow_exception(cnfFault_);
  } catch (const ParseError& fault) {
    if (!file_.mayBeWcnf) throw;
    const std::string hint = "; if it is a weight, add a \"p wcnf\" header or name the file .wcnf";
    throw ParseError(fault.what() + hint, fault.place());
  }
  if (clauses_) {
    file_.dialect = clauses_->dialect();
    file_.clauses = clauses_->finish(file_.warnings);
  } else {
    file_.warnings.emplace_back(
        "there is no header and no clause; it was read as an empty formula");
  }
  return std::move(file_);
}

}  // namespace muskit

#include "circuit/aiger_reader.h"

#include <charconv>

#include "circuit/aiger_numbering.h"
#include "circuit/circuit.h"
#include "circuit/line_scanner.h"

namespace muskit {
namespace {

/// Binary inputs take no room in the file, so nothing else bounds the memory that they need.
constexpr int kMostInputs = 1 << 24;
constexpr int kMostVariables = INT32_MAX / 2 - 1;

class AigerReader {
 public:
  AigerReader(Span<uint8_t> bytes, Control& control) : in_(bytes, control), control_(control) {}

  AigerFile read() {
    readHeader();
    for (int i = 0; i < file_.inputs && !isBinary_; i++) numbering_.addLeaf(lineOf("an input"));
    for (int i = 0; i < latches_; i++) readLatch(i);
    const auto outputs = linesOf(outputs_, "an output");
    const auto bads = linesOf(bads_, "a bad state");
    const auto constraints = linesOf(constraints_, "a constraint");
    const auto liveness = readLiveness();
    if (isBinary_) {
      for (int i = 0; i < gates_; i++) readBinaryGate(i);
    } else {
      readAsciiGates();
    }
    for (size_t i = 0; i < nextStates_.size(); i++) {
      file_.latches[2 * i] = resolved(nextStates_[i]);
    }
    for (const WrittenLiteral& output : outputs) file_.properties.push_back(resolved(output));
    if (file_.hasBadStates) file_.properties.clear();
    for (const WrittenLiteral& bad : bads) file_.properties.push_back(resolved(bad));
    for (const WrittenLiteral& each : constraints) file_.constraints.push_back(resolved(each));
    for (const WrittenLiteral& each : liveness) resolved(each);
    file_.outputs = outputs_ + bads_ + constraints_;
    readSymbols();
    return std::move(file_);
  }

 private:
  void readHeader() {
    in_.skipBlankLines();
    const std::string_view magic = in_.word();
    if (magic != "aag" && magic != "aig") {
      in_.fail(magic.empty() ? "the file is empty"
                             : "expected \"aag\" or \"aig\", but found " + quoted(magic));
    }
    isBinary_ = magic == "aig";
    variables_ = in_.number("the largest variable");
    if (variables_ > kMostVariables) in_.fail("muskit takes at most 2^30 - 2 variables");
    file_.inputs = in_.number("the number of inputs");
    if (file_.inputs > kMostInputs) in_.fail("muskit takes at most 2^24 inputs");
    latches_ = in_.number("the number of latches");
    outputs_ = in_.number("the number of outputs");
    gates_ = in_.number("the number of gates");
    bads_ = optionalNumber("the number of bad states");
    constraints_ = optionalNumber("the number of constraints");
    file_.justice = optionalNumber("the number of justice properties");
    file_.fairness = optionalNumber("the number of fairness constraints");
    if (bads_ == 0 && (file_.justice > 0 || file_.fairness > 0)) {
      in_.fail(std::string("the circuit has no bad state, only ") +
               (file_.justice > 0 ? "justice properties" : "fairness constraints") +
               "; muskit checks safety, not liveness");
    }
    const int64_t defined = int64_t{file_.inputs} + latches_ + gates_;
    if (isBinary_ ? defined != variables_ : defined > variables_) {
      in_.fail("the header has " + std::to_string(variables_) + " variables, but " +
               std::to_string(defined) + " inputs, latches and gates");
    }
    if (outputs_ == 0 && bads_ == 0) in_.fail("the circuit has no bad state or output to check");
    file_.hasBadStates = bads_ > 0;
    in_.endLine("the header");
  }

  int optionalNumber(const std::string& what) { return in_.atLineEnd() ? 0 : in_.number(what); }

  WrittenLiteral literal(const std::string& what) {
    const Lit literal = in_.number(what);
    if (variableOf(literal) > variables_) {
      in_.fail("literal " + std::to_string(literal) + " is beyond the header's " +
               std::to_string(variables_) + " variables");
    }
    if (in_.atEnd() && literal > 0 && int64_t{literal} * 10 <= negative(variables_)) {
      in_.fail("the file ends without a line break, perhaps in the middle of this number");
    }
    return {literal, in_.place()};
  }

  WrittenLiteral lineOf(const std::string& what) {
    in_.skipBlankLines();
    const WrittenLiteral written = literal(what);
    in_.endLine(what);
    return written;
  }

  std::vector<WrittenLiteral> linesOf(int count, const std::string& what) {
    std::vector<WrittenLiteral> lines;
    while (sizeOf(lines) < count) lines.push_back(lineOf(what));
    return lines;
  }

  /// The size of each justice property, then their literals, then the fairness constraints.
  std::vector<WrittenLiteral> readLiveness() {
    int64_t literals = 0;
    for (int i = 0; i < file_.justice; i++) {
      in_.skipBlankLines();
      literals += in_.number("the size of a justice property");
      in_.endLine("the size of a justice property");
    }
    std::vector<WrittenLiteral> lines;
    for (; literals > 0; literals--) lines.push_back(lineOf("a justice property's literal"));
    for (int i = 0; i < file_.fairness; i++) lines.push_back(lineOf("a fairness constraint"));
    return lines;
  }

  void readLatch(int index) {
    in_.skipBlankLines();
    Lit latch = positive(1 + file_.inputs + index);
    if (!isBinary_) {
      const WrittenLiteral written = literal("a latch");
      numbering_.addLeaf(written);
      latch = written.literal;
    }
    nextStates_.push_back(literal("a latch's next state"));
    const int reset = optionalNumber("a latch's reset value");
    if (reset > 1 && reset != latch) {
      in_.fail("a latch is reset to 0, 1 or its own literal " + std::to_string(latch) +
               ", not to " + std::to_string(reset));
    }
    in_.endLine("a latch");
    file_.latches.insert(file_.latches.end(),
                         {kFalse, reset == latch ? static_cast<int>(Reset::Free) : reset});
    file_.fileLiterals.push_back(latch);
  }

  void readAsciiGates() {
    for (int i = 0; i < gates_; i++) {
      in_.skipBlankLines();
      numbering_.addGate({literal("a gate"), literal("a gate's input"), literal("a gate's input")});
      in_.endLine("a gate");
    }
    for (const auto& [output, left, right] : numbering_.sortGates(control_)) {
      control_.spend(2);
      file_.gates.insert(file_.gates.end(), {resolved(left), resolved(right)});
      file_.fileLiterals.push_back(output.literal);
    }
  }

  void readBinaryGate(int index) {
    control_.spend(1);
    const Lit gate = positive(1 + file_.inputs + latches_ + index);
    const int64_t left = gate - difference(index);
    const int64_t right = left - difference(index);
    if (left == gate || right < 0) failInGate(index, "it reads a node that is not before it");
    file_.gates.insert(file_.gates.end(), {static_cast<Lit>(left), static_cast<Lit>(right)});
    file_.fileLiterals.push_back(gate);
  }

  /// Seven bits a byte, the lowest first; the top bit says that more follow.
  int64_t difference(int gate) {
    int64_t value = 0;
    for (int shift = 0; shift < 35; shift += 7) {
      if (in_.atEnd()) failInGate(gate, "the file ends");
      const uint8_t byte = in_.byte();
      value |= int64_t{byte & 0x7f} << shift;
      if (byte < 0x80) return value;
    }
    failInGate(gate, "a number is too long");
  }

  [[noreturn]] void failInGate(int index, const std::string& cause) const {
    in_.fail("gate " + std::to_string(index + 1) + " of " + std::to_string(gates_) + ", at byte " +
             std::to_string(in_.offset()) + ": " + cause);
  }

  Lit resolved(WrittenLiteral written) const {
    return isBinary_ ? written.literal : numbering_.renumbered(written);
  }

  void readSymbols() {
    for (in_.skipBlankLines(); !in_.atEnd(); in_.skipBlankLines()) {
      const std::string_view word = in_.word();
      int index = 0;
      const char* last = word.data() + word.size();
      const auto [end, error] = std::from_chars(word.data() + 1, last, index);
      // The comment section runs to the end of the file.
      if (word[0] == 'c' && end != last) return;
      if (word == "c") return;
      const int count = countOfKind(word[0]);
      if (count < 0 || error != std::errc() || end != last || index < 0) {
        in_.fail("expected a symbol or a comment after the header's " + std::to_string(gates_) +
                 " gates, but found " + quoted(word));
      }
      if (index >= count) in_.fail(quoted(word) + " names nothing that the header declares");
      const std::string name(in_.restOfLine());
      if (name.empty()) continue;
      if (word[0] == 'i') file_.inputNames.push_back({index, name});
      if (word[0] == 'c') file_.constraintNames.push_back({index, name});
      if (word[0] == 'l') file_.latchNames.push_back({index, name});
      if (word[0] == (file_.hasBadStates ? 'b' : 'o')) file_.propertyNames.push_back({index, name});
    }
  }

  int countOfKind(char kind) const {
    const std::string_view kinds = "ilobcjf";
    const int counts[] = {file_.inputs, latches_,      outputs_,      bads_,
                          constraints_, file_.justice, file_.fairness};
    const size_t place = kinds.find(kind);
    return place == std::string_view::npos ? -1 : counts[place];
  }

  LineScanner in_;
  Control& control_;
  AigerFile file_;
  AigerNumbering numbering_;
  std::vector<WrittenLiteral> nextStates_;
  bool isBinary_ = false;
  int variables_ = 0;
  int latches_ = 0;
  int outputs_ = 0;
  int gates_ = 0;
  int bads_ = 0;
  int constraints_ = 0;
};

}  // namespace

AigerFile readAiger(Span<uint8_t> bytes, Control& control) {
  return AigerReader(bytes, control).read();
}

}  // namespace muskit

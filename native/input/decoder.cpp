#include "input/decoder.h"

#include <algorithm>

#include "base/error.h"
#include "base/memory.h"

namespace muskit {
namespace {

/// A piece takes a few milliseconds to unpack, so a stop never waits long.
constexpr size_t kPieceBytes = 1 << 18;

}  // namespace

Decoder::~Decoder() { memory::charge(-charged_); }

void Decoder::feed(Span<uint8_t> chunk) {
  require(consumed_ == input_.size(), "the last chunk is not used up");
  input_.assign(chunk.begin(), chunk.end());
  consumed_ = 0;
}

Span<uint8_t> Decoder::read() {
  output_.resize(kPieceBytes);
  size_t length = 0;
  while (length < output_.size()) {
    const Span<uint8_t> rest = Span<uint8_t>(input_).slice(consumed_, input_.size());
    if (isAtEnd_ && rest.empty()) break;
    const Step done = step(rest, output_.data() + length, output_.size() - length);
    consumed_ += done.consumed;
    length += done.produced;
    isAtEnd_ = done.endsArchive;
    if (done.consumed == 0 && done.produced == 0 && !done.endsArchive) break;
  }
  produced_ += length;
  chargeMemory();
  return {output_.data(), length};
}

/// A window takes up memory only as far as output has filled it.
void Decoder::chargeMemory() {
  const auto used = static_cast<int64_t>(std::min(produced_, allocatedBytes()));
  memory::charge(used - charged_);
  charged_ = used;
}

}  // namespace muskit

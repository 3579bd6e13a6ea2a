#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "base/span.h"

namespace muskit {

/// Unpacks one archive, or several in a row, from chunks that may end anywhere.
/// Damage is a `ParseError`, and a lack of memory is `std::bad_alloc`.
class Decoder {
 public:
  Decoder() = default;
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  virtual ~Decoder();

  /// Requires that `read` has used up the chunk before.
  void feed(Span<uint8_t> chunk);
  /// The next piece of output, valid until the next call. Empty when more input is needed.
  Span<uint8_t> read();
  /// Whether the input so far ends where an archive does.
  bool isAtEnd() const { return isAtEnd_; }

 protected:
  struct Step {
    size_t consumed = 0;
    size_t produced = 0;
    bool endsArchive = false;
  };

 private:
  /// Calls the library once. After the end of an archive, it starts the next.
  virtual Step step(Span<uint8_t> input, uint8_t* output, size_t room) = 0;
  /// What the library has allocated, which is mostly its window of past output.
  virtual uint64_t allocatedBytes() const = 0;
  void chargeMemory();

  std::vector<uint8_t> input_;
  size_t consumed_ = 0;
  std::vector<uint8_t> output_;
  uint64_t produced_ = 0;
  int64_t charged_ = 0;
  bool isAtEnd_ = false;
};

std::shared_ptr<Decoder> makeXzDecoder();
/// For the `.lzma` format that came before xz.
std::shared_ptr<Decoder> makeLzmaDecoder();
std::shared_ptr<Decoder> makeZstdDecoder();

}  // namespace muskit

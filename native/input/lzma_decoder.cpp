// The xz and lzma formats, through liblzma.

#include <lzma.h>

#include <algorithm>
#include <new>

#include "base/error.h"
#include "input/decoder.h"

namespace muskit {
namespace {

void check(lzma_ret status) {
  switch (status) {
    case LZMA_OK:
    case LZMA_STREAM_END:
    case LZMA_BUF_ERROR:  // It only waits for input.
      return;
    case LZMA_MEM_ERROR:
      throw std::bad_alloc();
    case LZMA_FORMAT_ERROR:
      throw ParseError("expected the start of an archive", {});
    case LZMA_OPTIONS_ERROR:
      throw ParseError("its header has options that are not known", {});
    default:
      throw ParseError("it fails a check", {});
  }
}

class LzmaDecoder final : public Decoder {
 public:
  explicit LzmaDecoder(bool isXz) : isXz_(isXz) { start(); }
  ~LzmaDecoder() override { lzma_end(&stream_); }

 private:
  void start() {
    check(isXz_ ? lzma_stream_decoder(&stream_, UINT64_MAX, 0)
                : lzma_alone_decoder(&stream_, UINT64_MAX));
  }

  Step step(Span<uint8_t> input, uint8_t* output, size_t room) override {
    if (isAtEnd()) {
      // Zeros may pad an xz archive.
      const auto* next = std::find_if(input.begin(), input.end(), [](uint8_t b) { return b != 0; });
      if (isXz_ && next != input.begin()) {
        return {static_cast<size_t>(next - input.begin()), 0, true};
      }
      start();
    }
    stream_.next_in = input.begin();
    stream_.avail_in = input.size();
    stream_.next_out = output;
    stream_.avail_out = room;
    const lzma_ret status = lzma_code(&stream_, LZMA_RUN);
    check(status);
    return {input.size() - stream_.avail_in, room - stream_.avail_out, status == LZMA_STREAM_END};
  }

  uint64_t allocatedBytes() const override { return lzma_memusage(&stream_); }

  bool isXz_;
  lzma_stream stream_ = LZMA_STREAM_INIT;
};

}  // namespace

std::shared_ptr<Decoder> makeXzDecoder() { return std::make_shared<LzmaDecoder>(true); }

std::shared_ptr<Decoder> makeLzmaDecoder() { return std::make_shared<LzmaDecoder>(false); }

}  // namespace muskit

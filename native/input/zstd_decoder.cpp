// The zstd format, through libzstd.

#include <zstd.h>
#include <zstd_errors.h>

#include <new>

#include "base/error.h"
#include "input/decoder.h"

namespace muskit {
namespace {

size_t checked(size_t result) {
  switch (ZSTD_getErrorCode(result)) {
    case ZSTD_error_no_error:
      return result;
    case ZSTD_error_memory_allocation:
      throw std::bad_alloc();
    case ZSTD_error_dictionary_wrong:
      throw LimitError("the zstd data needs a dictionary; unpack it first with zstd -d -D");
    default:
      throw ParseError(ZSTD_getErrorName(result), {});
  }
}

class ZstdDecoder final : public Decoder {
 public:
  ZstdDecoder() {
    if (!context_) throw std::bad_alloc();
    // By default the library refuses the larger windows of `zstd --long`.
    const int largest = ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound;
    checked(ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax, largest));
  }

 private:
  Step step(Span<uint8_t> input, uint8_t* output, size_t room) override {
    ZSTD_inBuffer from{input.begin(), input.size(), 0};
    ZSTD_outBuffer to{output, room, 0};
    const size_t wanted = checked(ZSTD_decompressStream(context_.get(), &to, &from));
    return {from.pos, to.pos, wanted == 0};
  }

  uint64_t allocatedBytes() const override { return ZSTD_sizeof_DCtx(context_.get()); }

  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

}  // namespace

std::shared_ptr<Decoder> makeZstdDecoder() { return std::make_shared<ZstdDecoder>(); }

}  // namespace muskit

#include "binding/exports.h"
#include "input/decoder.h"

namespace muskit::binding {
namespace {

template <auto Factory>
void exportDecoder(Napi::Object exports, const char* name) {
  Class<Decoder>()
      .method<&Decoder::feed>("feed")
      .method<&Decoder::read>("read")
      .method<&Decoder::isAtEnd>("isAtEnd")
      .exportAs<Factory>(exports, name);
}

}  // namespace

void exportInput(Napi::Object exports) {
  exportDecoder<makeXzDecoder>(exports, "XzDecoder");
  exportDecoder<makeLzmaDecoder>(exports, "LzmaDecoder");
  exportDecoder<makeZstdDecoder>(exports, "ZstdDecoder");
}

}  // namespace muskit::binding

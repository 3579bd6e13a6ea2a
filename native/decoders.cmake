# The targets `lzma` and `zstd`: what decompresses, from MUSKIT_SOURCES or else as it is installed.

function(add_installed_decoder NAME)
  find_path(HEADERS ${NAME}.h HINTS ${MUSKIT_SOLVERS}/include REQUIRED NO_CACHE)
  find_library(LIBRARY NAMES lib${NAME}.a ${NAME} HINTS ${MUSKIT_SOLVERS}/lib REQUIRED NO_CACHE)
  add_library(${NAME} INTERFACE)
  target_include_directories(${NAME} SYSTEM INTERFACE ${HEADERS})
  target_link_libraries(${NAME} INTERFACE ${LIBRARY})
endfunction()

set(LZMA ${MUSKIT_SOURCES}/xz-utils/src/liblzma)
if(EXISTS ${LZMA})
  set(FILES
    check/check check/crc32_fast check/crc64_fast check/sha256
    common/alone_decoder common/block_decoder common/block_header_decoder common/block_util
    common/common common/filter_common common/filter_decoder common/filter_flags_decoder
    common/index_hash common/stream_decoder common/stream_flags_common common/stream_flags_decoder
    common/vli_decoder common/vli_size
    delta/delta_common delta/delta_decoder lz/lz_decoder lzma/lzma_decoder lzma/lzma2_decoder
    simple/simple_coder simple/simple_decoder
    simple/arm simple/arm64 simple/armthumb simple/ia64 simple/powerpc simple/riscv simple/sparc
    simple/x86)
  list(TRANSFORM FILES REPLACE .+ ${LZMA}/\\0.c)
  add_library(lzma STATIC ${FILES})
  set(FOLDERS ../common check common delta lz lzma rangecoder simple)
  list(TRANSFORM FOLDERS PREPEND ${LZMA}/)
  target_include_directories(lzma SYSTEM PUBLIC ${LZMA}/api PRIVATE ${FOLDERS})
  # These stand in for its configure script, and turn on every check and filter that xz can write.
  set(FEATURES STDBOOL_H STDINT_H INTTYPES_H CHECK_CRC32 CHECK_CRC64 CHECK_SHA256 DECODERS)
  foreach(FILTER LZMA1 LZMA2 DELTA ARM ARM64 ARMTHUMB IA64 POWERPC RISCV SPARC X86)
    list(APPEND FEATURES DECODER_${FILTER})
  endforeach()
  list(TRANSFORM FEATURES PREPEND HAVE_)
  target_compile_definitions(lzma PUBLIC LZMA_API_STATIC PRIVATE ${FEATURES}
    $<$<STREQUAL:${CMAKE_C_BYTE_ORDER},BIG_ENDIAN>:WORDS_BIGENDIAN>)
  target_compile_options(lzma PRIVATE -w -O2)
else()
  add_installed_decoder(lzma)
endif()

set(ZSTD ${MUSKIT_SOURCES}/libzstd/lib)
if(EXISTS ${ZSTD})
  file(GLOB FILES ${ZSTD}/common/*.c ${ZSTD}/decompress/*.c)
  add_library(zstd STATIC ${FILES})
  target_include_directories(zstd SYSTEM PUBLIC ${ZSTD})
  # Plain C, the same for every processor.
  target_compile_definitions(zstd PRIVATE ZSTD_DISABLE_ASM DYNAMIC_BMI2=0 ZSTD_TRACE=0)
  target_compile_options(zstd PRIVATE -w -O2)
else()
  add_installed_decoder(zstd)
endif()

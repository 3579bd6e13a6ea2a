#pragma once

#include <cstdint>

#include "base/span.h"

namespace muskit {

/// Spreads a number over 64 bits. The constants are those of the SplitMix64 generator.
inline uint64_t scramble(uint64_t value) {
  value = (value + 1) * 0x9e3779b97f4a7c15ULL;
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9ULL;
  value = (value ^ (value >> 27)) * 0x94d049bb133111ebULL;
  return value ^ (value >> 31);
}

/// A sum over the members, so that it ignores order and follows a changing set cheaply.
inline uint64_t hashOf(Span<int> set) {
  uint64_t hash = 0;
  for (const int member : set) hash += scramble(member);
  return hash;
}

}  // namespace muskit

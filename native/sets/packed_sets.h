// Sets as bytes. Results resemble each other, so a set is written as its difference from another:
// the number of members that differ and the gaps between them, each in seven bits a byte.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/rows.h"

namespace muskit {

using Bytes = std::vector<uint8_t>;

/// Replaces `result` by the members that are in just one of two sorted sets.
void toggled(Span<int> a, Span<int> b, std::vector<int>& result);

/// Appends a sorted set. No code is the start of another.
void encode(Span<int> set, Bytes& code);
/// Reads a set and moves `next` behind it. False if it is cut short or has a member from `size` on.
bool decode(const uint8_t*& next, const uint8_t* end, int size, std::vector<int>& set);

/// Each sorted set as its difference from the one before.
Bytes packSets(const Rows& sets);
/// Nothing unless the bytes hold sets of indices below `size`, and not absurdly many.
std::optional<Rows> unpackSets(Span<uint8_t> bytes, int size);

}  // namespace muskit

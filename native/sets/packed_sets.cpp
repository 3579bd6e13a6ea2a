#include "sets/packed_sets.h"

#include <iterator>

namespace muskit {
namespace {

constexpr int kDigitBits = 7;
constexpr uint32_t kMore = 1 << kDigitBits;
/// One byte can repeat a large set, so a short message could otherwise fill the memory.
constexpr size_t kMostUnpacked = 1 << 26;

void put(uint32_t number, Bytes& code) {
  for (; number >= kMore; number >>= kDigitBits) code.push_back(number | kMore);
  code.push_back(number);
}

bool take(const uint8_t*& next, const uint8_t* end, int64_t& number) {
  number = 0;
  for (int shift = 0; next != end && shift < 32; shift += kDigitBits) {
    number |= int64_t{*next & (kMore - 1)} << shift;
    if (*next++ < kMore) return true;
  }
  return false;
}

}  // namespace

void toggled(Span<int> a, Span<int> b, std::vector<int>& result) {
  result.resize(a.size() + b.size());
  result.erase(
      std::set_symmetric_difference(a.begin(), a.end(), b.begin(), b.end(), result.begin()),
      result.end());
}

void encode(Span<int> set, Bytes& code) {
  put(set.size(), code);
  uint32_t least = 0;
  for (const int member : set) {
    put(member - least, code);
    least = member + 1U;
  }
}

bool decode(const uint8_t*& next, const uint8_t* end, int size, std::vector<int>& set) {
  set.clear();
  int64_t count = 0;
  if (!take(next, end, count)) return false;
  for (int64_t least = 0, gap = 0; count > 0; count--, least += gap + 1) {
    if (!take(next, end, gap) || least + gap >= size) return false;
    set.push_back(static_cast<int>(least + gap));
  }
  return true;
}

Bytes packSets(const Rows& sets) {
  Bytes code;
  std::vector<int> changes;
  for (int row = 0; row < sets.size(); row++) {
    toggled(sets[row], row == 0 ? Span<int>() : sets[row - 1], changes);
    encode(changes, code);
  }
  return code;
}

std::optional<Rows> unpackSets(Span<uint8_t> bytes, int size) {
  Rows sets;
  std::vector<int> changes;
  std::vector<int> set;
  for (const uint8_t* next = bytes.begin(); next != bytes.end();) {
    if (sets.values().size() + sets.size() > kMostUnpacked) return std::nullopt;
    if (!decode(next, bytes.end(), size, changes)) return std::nullopt;
    toggled(changes, sets.size() == 0 ? Span<int>() : sets[sets.size() - 1], set);
    sets.add(set);
  }
  return sets;
}

}  // namespace muskit

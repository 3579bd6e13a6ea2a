#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "base/rows.h"

namespace muskit {

enum class Encoding { Arrays, Text, Json, Nothing };

/// Gathers results for one trip to the consumer: gives their members the user's numbers, notes
/// which constraints the MUSes cover, and writes them as flat arrays or as finished lines.
class Collector {
 public:
  /// `labels` rise, and give each constraint's index in the user's problem.
  Collector(Span<int> labels, Encoding encoding);

  int size() const { return sizeOf(labels_); }
  void add(bool isMus, Span<int> set);
  /// Notes MUSes that are counted but not listed.
  void cover(Span<int> inSome, Span<int> inAll);

  /// Bytes gathered since the last `clear`.
  int pendingBytes() const {
    return static_cast<int>(length_ + sizeof(int) * sets_.values().size());
  }
  const Rows& sets() const { return sets_; }
  Span<uint8_t> lines() const { return {text_.data(), length_}; }
  void clear();

  std::vector<int> inSomeMus() const { return labelsUsedAtLeast(1); }
  std::vector<int> inEveryMus() const { return labelsUsedAtLeast(std::max<uint64_t>(muses_, 1)); }

 private:
  /// A separator and an id, padded so that one fixed-size copy writes any of them.
  struct Word {
    std::array<char, 15> letters;
    uint8_t length;
  };

  void write(bool isMus, Span<int> set);
  void spell(int member);
  std::vector<int> labelsUsedAtLeast(uint64_t times) const;

  std::vector<int> labels_;
  Encoding encoding_;
  Rows sets_;
  std::vector<Word> words_;
  std::vector<uint8_t> text_;
  size_t length_ = 0;
  std::vector<uint64_t> uses_;
  uint64_t muses_ = 0;
};

}  // namespace muskit

#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sets/packed_sets.h"

namespace muskit {

/// Millions of distinct sorted sets, each kept as its difference from the first.
/// Hashes find them; only equality decides. Threads may read it while none writes.
class SetArchive {
 public:
  /// Working memory, which each reading thread brings along.
  struct Scratch {
    std::vector<int> changes;
    Bytes code;
  };

  uint64_t count() const { return count_; }
  /// About what it takes in memory.
  uint64_t bytes() const { return codeBytes_ + 2 * sizeof(Slot) * count_; }
  bool contains(Span<int> set, Scratch& scratch) const;
  /// False if the set was there already.
  bool insert(Span<int> set);

  /// The sets in the order they came, until they have `mostMembers` in all.
  Rows first(uint64_t mostMembers) const;
  std::vector<int> inSome() const;
  std::vector<int> inAll() const;

 private:
  struct Slot {
    uint32_t hash = 0;
    /// Counts from 1; 0 marks a free slot.
    uint32_t block = 0;
    uint32_t offset = 0;
  };
  /// The index comes in many tables, so that no single growth takes long.
  struct Table {
    std::vector<Slot> slots = std::vector<Slot>(2);
    size_t used = 0;
  };
  static constexpr int kTables = 256;

  /// Fills `scratch` for the set, and returns its hash.
  uint64_t prepare(Span<int> set, Scratch& scratch) const;
  /// The slot that holds this code, or else the free one where it belongs.
  size_t find(const Table& table, uint32_t hash, const Bytes& code) const;
  static void grow(Table& table);
  std::vector<int> varying() const;

  uint64_t count_ = 0;
  uint64_t codeBytes_ = 0;
  std::vector<int> reference_;
  std::vector<Bytes> blocks_;
  std::array<Table, kTables> tables_;
  /// The members in which some set differs from the first.
  std::vector<int> varying_;
  std::vector<bool> isVarying_;
  Scratch scratch_;
};

}  // namespace muskit

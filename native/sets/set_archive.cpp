#include "sets/set_archive.h"

#include <climits>

#include "base/hash.h"
#include "base/sorted_sets.h"

namespace muskit {
namespace {

/// Codes lie in blocks of about this size, so that adding one never moves many.
constexpr size_t kBlockBytes = 1 << 20;

}  // namespace

uint64_t SetArchive::prepare(Span<int> set, Scratch& scratch) const {
  toggled(set, reference_, scratch.changes);
  scratch.code.clear();
  encode(scratch.changes, scratch.code);
  return hashOf(scratch.changes);
}

size_t SetArchive::find(const Table& table, uint32_t hash, const Bytes& code) const {
  const size_t mask = table.slots.size() - 1;
  for (size_t place = hash & mask;; place = (place + 1) & mask) {
    const Slot& slot = table.slots[place];
    if (slot.block == 0) return place;
    if (slot.hash != hash) continue;
    const Bytes& block = blocks_[slot.block - 1];
    if (code.size() <= block.size() - slot.offset &&
        std::equal(code.begin(), code.end(), block.begin() + slot.offset)) {
      return place;
    }
  }
}

bool SetArchive::contains(Span<int> set, Scratch& scratch) const {
  if (count_ == 0) return false;
  const uint64_t hash = prepare(set, scratch);
  const Table& table = tables_[hash % kTables];
  return table.slots[find(table, hash >> 32, scratch.code)].block != 0;
}

bool SetArchive::insert(Span<int> set) {
  if (count_ == 0) reference_ = set.copy();
  const uint64_t hash = prepare(set, scratch_);
  const Bytes& code = scratch_.code;
  Table& table = tables_[hash % kTables];
  if (4 * (table.used + 1) > 3 * table.slots.size()) grow(table);
  Slot& slot = table.slots[find(table, hash >> 32, code)];
  if (slot.block != 0) return false;

  if (blocks_.empty() || blocks_.back().size() + code.size() > kBlockBytes) blocks_.emplace_back();
  Bytes& block = blocks_.back();
  const auto offset = static_cast<uint32_t>(block.size());
  block.insert(block.end(), code.begin(), code.end());
  slot = {static_cast<uint32_t>(hash >> 32), static_cast<uint32_t>(blocks_.size()), offset};
  table.used++;
  count_++;
  codeBytes_ += code.size();
  for (const int member : scratch_.changes) {
    if (static_cast<size_t>(member) >= isVarying_.size()) isVarying_.resize(member + size_t{1});
    if (!isVarying_[member]) varying_.push_back(member);
    isVarying_[member] = true;
  }
  return true;
}

void SetArchive::grow(Table& table) {
  std::vector<Slot> slots(2 * table.slots.size());
  const size_t mask = slots.size() - 1;
  for (const Slot& slot : table.slots) {
    if (slot.block == 0) continue;
    size_t place = slot.hash & mask;
    while (slots[place].block != 0) place = (place + 1) & mask;
    slots[place] = slot;
  }
  table.slots = std::move(slots);
}

Rows SetArchive::first(uint64_t mostMembers) const {
  Rows sets;
  std::vector<int> changes;
  std::vector<int> set;
  for (const Bytes& block : blocks_) {
    const uint8_t* const end = block.data() + block.size();
    for (const uint8_t* next = block.data(); decode(next, end, INT_MAX, changes);) {
      if (sets.values().size() >= mostMembers) return sets;
      toggled(changes, reference_, set);
      sets.add(set);
    }
  }
  return sets;
}

std::vector<int> SetArchive::varying() const {
  std::vector<int> members = varying_;
  std::sort(members.begin(), members.end());
  return members;
}

std::vector<int> SetArchive::inSome() const { return unite(reference_, varying()); }

std::vector<int> SetArchive::inAll() const { return difference(reference_, varying()); }

}  // namespace muskit

#include "base/memory.h"

#include <cstdlib>
#include <new>
#include <string>
#include <utility>

#include "base/platform.h"

// The shared C++ library would allocate a string's text unseen, and our inlined destructor would
// then count it as freed. With the class compiled here, both ends are counted.
template class std::basic_string<char>;

namespace muskit::memory {
namespace {

struct Account {
  int64_t held = 0;
  size_t largest = SIZE_MAX;
};

thread_local Account account;

/// With the word that malloc keeps before each block.
int64_t sizeOfBlock(void* block) {
  return block == nullptr ? 0 : static_cast<int64_t>(platform::usableSize(block) + sizeof(size_t));
}

void* counted(void* block) {
  account.held += sizeOfBlock(block);
  return block;
}

void* uncounted(void* block) {
  account.held -= sizeOfBlock(block);
  return block;
}

}  // namespace

int64_t held() { return account.held; }

void charge(int64_t bytes) { account.held += bytes; }

void refuseAbove(int64_t bytes) { account.largest = bytes < 0 ? SIZE_MAX : bytes; }

void admit(size_t bytes) {
  if (bytes > account.largest) throw std::bad_alloc();
}

Unrefused::Unrefused() : largest_(std::exchange(account.largest, SIZE_MAX)) {}

Unrefused::~Unrefused() { account.largest = largest_; }

}  // namespace muskit::memory

// The addon does not export these, so they count its blocks and CaDiCaL's, and no others.

void* operator new(size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  return muskit::memory::counted(std::malloc(bytes == 0 ? 1 : bytes));
}

void* operator new(size_t bytes) {
  muskit::memory::admit(bytes);
  void* block = operator new(bytes, std::nothrow);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void* operator new[](size_t bytes) { return operator new(bytes); }

void operator delete(void* block) noexcept { std::free(muskit::memory::uncounted(block)); }
void operator delete(void* block, size_t /*bytes*/) noexcept { operator delete(block); }
void operator delete[](void* block) noexcept { operator delete(block); }
void operator delete[](void* block, size_t /*bytes*/) noexcept { operator delete(block); }

#include "base/memory.h"

#include <malloc.h>

#include <new>
#include <string>
#include <utility>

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
  return block == nullptr ? 0 : static_cast<int64_t>(malloc_usable_size(block) + sizeof(size_t));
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

// The linker sends the addon's and CaDiCaL's calls of `new` and `delete` here, under names that it
// prescribes. Nothing else in the process is touched. CMakeLists.txt has the same list.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" {

void* __real__Znwm(size_t bytes);
void* __wrap__Znwm(size_t bytes) {
  admit(bytes);
  return counted(__real__Znwm(bytes));
}

void* __real__Znam(size_t bytes);
void* __wrap__Znam(size_t bytes) {
  admit(bytes);
  return counted(__real__Znam(bytes));
}

void* __real__ZnwmRKSt9nothrow_t(size_t bytes, const std::nothrow_t& tag);
void* __wrap__ZnwmRKSt9nothrow_t(size_t bytes, const std::nothrow_t& tag) {
  return counted(__real__ZnwmRKSt9nothrow_t(bytes, tag));
}

void __real__ZdlPv(void* block);
void __wrap__ZdlPv(void* block) { __real__ZdlPv(uncounted(block)); }

void __real__ZdaPv(void* block);
void __wrap__ZdaPv(void* block) { __real__ZdaPv(uncounted(block)); }

void __real__ZdlPvm(void* block, size_t bytes);
void __wrap__ZdlPvm(void* block, size_t bytes) { __real__ZdlPvm(uncounted(block), bytes); }

void __real__ZdaPvm(void* block, size_t bytes);
void __wrap__ZdaPvm(void* block, size_t bytes) { __real__ZdaPvm(uncounted(block), bytes); }
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)

}  // namespace muskit::memory

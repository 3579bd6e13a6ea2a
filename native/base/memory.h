// What the native core holds on each thread. A worker runs one job at a time, so this is the job's.
//
// A job is stopped by its heartbeat, where that is safe. An allocation itself fails only if it is
// so large that the next heartbeat would come too late.
#pragma once

#include <cstddef>
#include <cstdint>

namespace muskit::memory {

/// The bytes that this thread has allocated less those that it has freed. Only changes tell much.
int64_t held();

/// Counts memory that does not come from `new`; a negative amount gives it back.
void charge(int64_t bytes);

/// From now on this thread refuses any one block of more than `bytes`; none if that is negative.
void refuseAbove(int64_t bytes);

/// Throws `std::bad_alloc` if a block of this size is refused.
void admit(size_t bytes);

/// No block is refused while this lives: for code that an exception would leave in pieces.
class Unrefused {
 public:
  Unrefused();
  Unrefused(const Unrefused&) = delete;
  Unrefused& operator=(const Unrefused&) = delete;
  ~Unrefused();

 private:
  size_t largest_;
};

}  // namespace muskit::memory

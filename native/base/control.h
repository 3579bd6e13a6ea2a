#pragma once

#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <utility>

namespace muskit {

/// Thrown when the work set by `Control::allow` is used up.
struct OutOfWork : std::exception {};

/// Counts the work of one job and lets its owner stop it.
///
/// Every loop that can run long reports its work here, in units of roughly one propagated
/// literal. The count is the same on every run, so budgets based on it keep results repeatable.
/// Every few milliseconds the heartbeat runs; it stops the job by throwing.
class Control {
 public:
  explicit Control(std::function<void()> heartbeat) : heartbeat_(std::move(heartbeat)) {}

  void spend(uint64_t work) {
    work_ += work;
    if (work_ >= nextLook_) lookAtClock();
  }
  uint64_t work() const { return work_; }

  /// From now on only this much more work may be done; any amount if it is negative.
  void allow(int64_t work) { limit_ = work < 0 ? UINT64_MAX : work_ + work; }

  void countSatCall() { satCalls_++; }
  uint64_t satCalls() const { return satCalls_; }

  /// The bytes in the stores of the job's MiniSat solvers.
  void countStored(int64_t change) { stored_ += change; }
  int64_t stored() const { return stored_; }

  void beat() { heartbeat_(); }

 private:
  using Clock = std::chrono::steady_clock;
  /// Keeps reading the clock far below one percent of the time.
  static constexpr uint64_t kWorkBetweenLooks = 2048;
  /// Short enough that a stop feels immediate, long enough that the calls cost nothing.
  static constexpr std::chrono::milliseconds kInterval{4};

  void lookAtClock() {
    nextLook_ = work_ + kWorkBetweenLooks;
    if (work_ > limit_) throw OutOfWork();
    const auto now = Clock::now();
    if (now < nextBeat_) return;
    nextBeat_ = now + kInterval;
    beat();
  }

  std::function<void()> heartbeat_;
  uint64_t work_ = 0;
  uint64_t limit_ = UINT64_MAX;
  uint64_t nextLook_ = 0;
  uint64_t satCalls_ = 0;
  int64_t stored_ = 0;
  Clock::time_point nextBeat_ = Clock::now() + kInterval;
};

}  // namespace muskit

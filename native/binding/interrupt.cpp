// Ctrl-C and SIGTERM, for the command line. Node delivers a signal through the event loop, which a
// search on the main thread holds up, so the signal is first noted here, where a heartbeat can see
// it. The library never asks for this.

#include <atomic>
#include <chrono>
#include <cstdint>

#include "base/platform.h"
#include "binding/exports.h"

namespace muskit::binding {
namespace {

/// The terminal signals the whole process group, and a parent such as npm then forwards its own
/// copy. That takes milliseconds on an idle machine; a person waits longer before insisting.
constexpr std::int64_t echoMilliseconds = 500;

std::atomic<int> firstSignal{0};
/// Zero until the first signal. Two handlers may run at once, on different threads.
std::atomic<std::int64_t> echoDeadline{0};

std::int64_t milliseconds() {
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  return std::chrono::duration_cast<std::chrono::milliseconds>(now).count();
}

bool noteSignal(int signal) {
  const std::int64_t now = milliseconds();
  std::int64_t deadline = 0;
  if (echoDeadline.compare_exchange_strong(deadline, now + echoMilliseconds)) {
    firstSignal = signal;
    return true;
  }
  if (now > deadline) platform::endBy(signal);
  return false;
}

/// Call it once Node listens to both signals. The first signal still reaches those listeners, its
/// echoes are dropped, and a later one ends the process.
void catchSignals() { platform::filterSignals(noteSignal); }

/// The number of the first signal, or zero.
int caughtSignal() { return firstSignal; }

}  // namespace

void exportInterrupt(Napi::Object exports) {
  exportFunction<catchSignals>(exports, "catchSignals");
  exportFunction<caughtSignal>(exports, "caughtSignal");
}

}  // namespace muskit::binding

// Ctrl-C and SIGTERM, for the command line. Node delivers a signal through the event loop, which a
// search on the main thread holds up, so the signal is first noted here, where a heartbeat can see
// it. The library never asks for this.

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

#include "binding/exports.h"

namespace muskit::binding {
namespace {

/// The terminal signals the whole process group, and a parent such as npm then forwards its own
/// copy. That takes milliseconds on an idle machine; a person waits longer before insisting.
constexpr std::int64_t echoMilliseconds = 500;

std::atomic<int> firstSignal{0};
/// Zero until the first signal. Two handlers may run at once, on different threads.
std::atomic<std::int64_t> echoDeadline{0};

using Handler = void (*)(int);
Handler nodeOnInterrupt = SIG_DFL;
Handler nodeOnTerminate = SIG_DFL;

std::int64_t milliseconds() {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  return std::int64_t{time.tv_sec} * 1000 + time.tv_nsec / 1'000'000;
}

[[noreturn]] void endBy(int signal) {
  std::signal(signal, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  raise(signal);
  // The first process of a container is immune to a signal that it does not handle.
  _exit(128 + signal);
}

void onSignal(int signal) {
  const std::int64_t now = milliseconds();
  std::int64_t deadline = 0;
  if (echoDeadline.compare_exchange_strong(deadline, now + echoMilliseconds)) {
    firstSignal = signal;
    const Handler node = signal == SIGINT ? nodeOnInterrupt : nodeOnTerminate;
    if (node != SIG_DFL && node != SIG_IGN) node(signal);
  } else if (now > deadline) {
    endBy(signal);
  }
}

/// Keeps the mask and the flags, on which Node's handler relies.
void interpose(int signal, Handler& node) {
  struct sigaction action {};
  sigaction(signal, nullptr, &action);
  if (action.sa_handler == onSignal) return;
  node = action.sa_handler;
  action.sa_handler = onSignal;
  sigaction(signal, &action, nullptr);
}

/// Call it once Node listens to both signals. The first signal still reaches those listeners, its
/// echoes are dropped, and a later one ends the process.
void catchSignals() {
  interpose(SIGINT, nodeOnInterrupt);
  interpose(SIGTERM, nodeOnTerminate);
}

/// The number of the first signal, or zero.
int caughtSignal() { return firstSignal; }

}  // namespace

void exportInterrupt(Napi::Object exports) {
  exportFunction<catchSignals>(exports, "catchSignals");
  exportFunction<caughtSignal>(exports, "caughtSignal");
}

}  // namespace muskit::binding

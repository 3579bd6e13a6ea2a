// A search on the main thread keeps the event loop from delivering Ctrl-C, so the command line has
// the signal noted here, where a heartbeat can see it. The library never asks for this.

#include <atomic>
#include <csignal>

#include "binding/exports.h"

namespace muskit::binding {
namespace {

std::atomic<bool> isInterrupted{false};

void noteInterrupt(int /*signal*/) { isInterrupted = true; }

/// Takes the signal over from Node. The second one ends the process.
void watchInterrupt() {
  struct sigaction action {};
  action.sa_handler = noteInterrupt;
  action.sa_flags = SA_RESETHAND | SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
}

bool wasInterrupted() { return isInterrupted; }

}  // namespace

void exportInterrupt(Napi::Object exports) {
  exportFunction<watchInterrupt>(exports, "watchInterrupt");
  exportFunction<wasInterrupted>(exports, "wasInterrupted");
}

}  // namespace muskit::binding

// All that the addon needs of the operating system beyond the C++ library.
#pragma once

#include <cstddef>

namespace muskit::platform {

/// The bytes that `malloc` has set aside for a block.
size_t usableSize(void* block);

/// Node closes an addon when the last thread that loaded it is ending, and the C++ library in it
/// still has code to run for that thread. Linux is told by the linker to keep it, and macOS keeps
/// any library with thread-local variables.
void stayLoaded();

/// Gets SIGINT or SIGTERM, on any thread, and says whether Node's own listeners get it too. It may
/// do only what a signal handler may.
using SignalFilter = bool (*)(int signal);

/// Puts `filter` before Node's handlers, so call it once Node listens. Windows has no SIGTERM.
void filterSignals(SignalFilter filter);

/// Ends the process at once, as the signal would if nothing handled it.
[[noreturn]] void endBy(int signal);

}  // namespace muskit::platform

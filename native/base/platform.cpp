#include "base/platform.h"

#include <csignal>
#include <cstdlib>

#if defined(_WIN32)
#include <malloc.h>
#include <windows.h>
#elif defined(__APPLE__)
#include <malloc/malloc.h>
#else
#include <malloc.h>
#endif

namespace muskit::platform {
namespace {

/// A shell reports the end by a signal as this plus its number.
constexpr int kSignalStatus = 128;

SignalFilter signalFilter = nullptr;

}  // namespace

size_t usableSize(void* block) {
#if defined(_WIN32)
  return _msize(block);
#elif defined(__APPLE__)
  return malloc_size(block);
#else
  return malloc_usable_size(block);
#endif
}

#if defined(_WIN32)

namespace {

/// The console asks its handlers in turn, the latest first, until one takes the event.
BOOL WINAPI onConsoleEvent(DWORD event) { return event == CTRL_C_EVENT && !signalFilter(SIGINT); }

}  // namespace

void stayLoaded() {
  HMODULE addon = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     reinterpret_cast<LPCWSTR>(&signalFilter), &addon);
}

void filterSignals(SignalFilter filter) {
  if (signalFilter != nullptr) return;
  signalFilter = filter;
  SetConsoleCtrlHandler(onConsoleEvent, TRUE);
}

void endBy(int signal) {
  // `exit` would run destructors under the threads that still work.
  TerminateProcess(GetCurrentProcess(), kSignalStatus + signal);
  std::_Exit(kSignalStatus + signal);
}

#else

namespace {

using Handler = void (*)(int);
Handler nodeOnInterrupt = SIG_DFL;
Handler nodeOnTerminate = SIG_DFL;

void onSignal(int signal) {
  const Handler node = signal == SIGINT ? nodeOnInterrupt : nodeOnTerminate;
  if (signalFilter(signal) && node != SIG_DFL && node != SIG_IGN) node(signal);
}

/// Keeps the mask and the flags, on which Node's handler relies.
void interpose(int signal, Handler& node) {
  struct sigaction action {};
  sigaction(signal, nullptr, &action);
  node = action.sa_handler;
  action.sa_handler = onSignal;
  sigaction(signal, &action, nullptr);
}

}  // namespace

void stayLoaded() {}

void filterSignals(SignalFilter filter) {
  if (signalFilter != nullptr) return;
  signalFilter = filter;
  interpose(SIGINT, nodeOnInterrupt);
  interpose(SIGTERM, nodeOnTerminate);
}

void endBy(int signal) {
  std::signal(signal, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  raise(signal);
  // The first process of a container is immune to a signal that it does not handle.
  std::_Exit(kSignalStatus + signal);
}

#endif

}  // namespace muskit::platform

// CaDiCaL takes options from the environment, and some of them print or abort. The pinned source
// is edited not to. For an installed CaDiCaL, the linker sends its getenv calls here, under names
// that the linker prescribes.
#ifndef MUSKIT_PINNED_SOLVERS

#include <cstring>

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" char* __real_getenv(const char* name);
extern "C" char* __wrap_getenv(const char* name) {
  return std::strncmp(name, "CADICAL", std::strlen("CADICAL")) == 0 ? nullptr : __real_getenv(name);
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)

#endif

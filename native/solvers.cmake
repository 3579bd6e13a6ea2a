# The target `solvers`: CaDiCaL and MiniSat from MUSKIT_SOURCES or else from MUSKIT_SOLVERS.

if(EXISTS ${MUSKIT_SOURCES}/cadical/src)
  # The pinned sources, as scripts/setup/libraries.js leaves them.
  file(GLOB CADICAL_SOURCES ${MUSKIT_SOURCES}/cadical/src/*.cpp)
  # Its programs and C interfaces are not needed. Its tracer writes proofs to a file, and
  # sat/cadical_internals.cpp takes its place.
  list(FILTER CADICAL_SOURCES EXCLUDE REGEX "/(cadical|mobical|ccadical|ipasir|tracer)\\.cpp$")
  set(MINISAT_SOURCE ${MUSKIT_SOURCES}/minisat2/minisat/core/Solver.cc)
  add_library(solvers STATIC ${CADICAL_SOURCES} ${MINISAT_SOURCE})
  target_include_directories(solvers SYSTEM PUBLIC
    ${MUSKIT_SOURCES}/cadical/src ${MUSKIT_SOURCES}/minisat2)
  target_compile_definitions(solvers PUBLIC NDEBUG NBUILD QUIET NTRACING NUNLOCKED
    MUSKIT_PINNED_SOLVERS)
  target_compile_options(solvers PRIVATE -w)
  # Most of a file's time goes into the header that they all share.
  set_target_properties(solvers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16)
  # lookahead.cpp repeats a name of probe.cpp.
  set_source_files_properties(${MINISAT_SOURCE} ${MUSKIT_SOURCES}/cadical/src/lookahead.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
else()
  # Only the given prefix is searched, so headers never meet the library of another version.
  set(CMAKE_PREFIX_PATH ${MUSKIT_SOLVERS})
  set(IN_PREFIX REQUIRED NO_CACHE
    NO_CMAKE_ENVIRONMENT_PATH NO_SYSTEM_ENVIRONMENT_PATH NO_CMAKE_SYSTEM_PATH)
  find_path(CADICAL_HEADERS cadical.hpp ${IN_PREFIX})
  find_library(CADICAL_ARCHIVE libcadical.a ${IN_PREFIX})
  find_path(MINISAT_HEADERS minisat/core/Solver.h ${IN_PREFIX})
  find_library(MINISAT_SHARED libminisat.so.2 ${IN_PREFIX})
  # An installed MiniSat's headers include zlib's, which may be the system's.
  find_path(ZLIB_HEADERS zlib.h REQUIRED NO_CACHE)
  add_library(solvers INTERFACE)
  target_include_directories(solvers SYSTEM INTERFACE
    ${CADICAL_HEADERS} ${MINISAT_HEADERS} ${ZLIB_HEADERS})
  target_link_libraries(solvers INTERFACE ${CADICAL_ARCHIVE} ${MINISAT_SHARED})
  # See sat/cadical_environment.cpp.
  target_link_options(solvers INTERFACE LINKER:--wrap=getenv)
  # An RPATH, unlike the newer RUNPATH, comes before LD_LIBRARY_PATH and any other MiniSat there.
  cmake_path(GET MINISAT_SHARED PARENT_PATH MINISAT_FOLDER)
  target_link_options(solvers INTERFACE LINKER:--disable-new-dtags,-rpath,${MINISAT_FOLDER})
endif()

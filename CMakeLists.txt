# The addon. scripts/setup.js configures this through cmake-js, which supplies Node's headers.
cmake_minimum_required(VERSION 3.21)
project(muskit LANGUAGES CXX)

set(MUSKIT_SOLVERS /usr CACHE PATH "The prefix that holds CaDiCaL and MiniSat")
option(MUSKIT_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

# Only the given prefix is searched, so headers never meet the library of another version.
set(CMAKE_PREFIX_PATH ${MUSKIT_SOLVERS})
set(IN_PREFIX REQUIRED NO_CACHE
  NO_CMAKE_ENVIRONMENT_PATH NO_SYSTEM_ENVIRONMENT_PATH NO_CMAKE_SYSTEM_PATH)
find_path(CADICAL_HEADERS cadical.hpp ${IN_PREFIX})
find_library(CADICAL_ARCHIVE libcadical.a ${IN_PREFIX})
find_path(MINISAT_HEADERS minisat/core/Solver.h ${IN_PREFIX})
find_library(MINISAT_SHARED libminisat.so.2 ${IN_PREFIX})
# MiniSat's headers include zlib's, which may be the system's.
find_path(ZLIB_HEADERS zlib.h REQUIRED NO_CACHE)
# So may the decoders. They are linked in, so the addon needs neither where it runs.
find_path(LZMA_HEADERS lzma.h REQUIRED NO_CACHE)
find_library(LZMA_ARCHIVE liblzma.a REQUIRED NO_CACHE)
find_path(ZSTD_HEADERS zstd.h REQUIRED NO_CACHE)
find_library(ZSTD_ARCHIVE libzstd.a REQUIRED NO_CACHE)

set(OUTPUT_FOLDER ${CMAKE_BINARY_DIR}/Release)

# Debian's static MiniSat is not position-independent, so the shared one lies beside the addon.
configure_file(${MINISAT_SHARED} ${OUTPUT_FOLDER}/libminisat.so.2 COPYONLY)

# The two functions that Node looks up are all that the addon exports.
set(EXPORTS ${CMAKE_BINARY_DIR}/exports.map)
file(CONFIGURE OUTPUT ${EXPORTS} CONTENT
  "{ global: napi_register_module_v1; node_api_module_get_api_version_v1; local: *; };\n")

file(GLOB_RECURSE SOURCES CONFIGURE_DEPENDS native/*.cpp)
add_library(muskit MODULE ${SOURCES})
set_target_properties(muskit PROPERTIES
  PREFIX "" SUFFIX ".node" LIBRARY_OUTPUT_DIRECTORY ${OUTPUT_FOLDER}
  CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
  BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH "$ORIGIN"
  LINK_DEPENDS ${EXPORTS}
  EXPORT_COMPILE_COMMANDS ON)
target_include_directories(muskit PRIVATE native)
target_include_directories(muskit SYSTEM PRIVATE
  ${CMAKE_JS_INC} ${CADICAL_HEADERS} ${MINISAT_HEADERS} ${ZLIB_HEADERS}
  ${LZMA_HEADERS} ${ZSTD_HEADERS})
target_compile_definitions(muskit PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS MUSKIT_WRAP_GETENV)
target_compile_options(muskit PRIVATE -Wall -Wextra -g1)
target_link_libraries(muskit PRIVATE
  ${CADICAL_ARCHIVE} ${MINISAT_SHARED} ${LZMA_ARCHIVE} ${ZSTD_ARCHIVE})
# The wrap hides the CADICAL_* variables from CaDiCaL: see native/sat/cadical_solver.cpp.
target_link_options(muskit PRIVATE LINKER:--wrap=getenv LINKER:--version-script=${EXPORTS})
# These are the forms of new and delete, which native/base/memory.cpp counts.
foreach(OPERATOR _Znwm _Znam _ZnwmRKSt9nothrow_t _ZdlPv _ZdaPv _ZdlPvm _ZdaPvm)
  target_link_options(muskit PRIVATE LINKER:--wrap=${OPERATOR})
endforeach()

if(MUSKIT_SANITIZE)
  set(SANITIZERS -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(muskit PRIVATE ${SANITIZERS} -O1 -fno-omit-frame-pointer)
  target_compile_definitions(muskit PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(muskit PRIVATE ${SANITIZERS})
  # One unit for each folder instruments the standard library's templates far less often.
  set_target_properties(muskit PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(SOURCE ${SOURCES})
    cmake_path(GET SOURCE PARENT_PATH FOLDER)
    cmake_path(GET FOLDER FILENAME GROUP)
    set_source_files_properties(${SOURCE} PROPERTIES UNITY_GROUP ${GROUP})
  endforeach()
endif()

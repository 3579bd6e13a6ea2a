# The addon. scripts/setup.js configures this through cmake-js, which supplies Node's headers.
cmake_minimum_required(VERSION 3.21)
project(muskit LANGUAGES C CXX)

set(MUSKIT_SOURCES "" CACHE PATH "The unpacked sources of the solvers and decoders")
set(MUSKIT_SOLVERS /usr CACHE PATH "The prefix that holds the libraries that have no source there")

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
# Line tables, for profiles. A release is stripped.
add_compile_options($<IF:$<BOOL:${ZIG_TARGET}>,-g0,-g1>)

include(native/solvers.cmake)
include(native/decoders.cmake)

# The two functions that Node looks up are all that the addon exports. So its own `new` and
# `delete` (native/base/memory.cpp) serve the addon and the solvers, and nothing else.
set(EXPORTS ${CMAKE_BINARY_DIR}/exports.map)
file(CONFIGURE OUTPUT ${EXPORTS} CONTENT
  "{ global: napi_register_module_v1; node_api_module_get_api_version_v1; local: *; };\n")

file(GLOB_RECURSE SOURCES CONFIGURE_DEPENDS native/*.cpp)

function(compile_addon NAME)
  target_sources(${NAME} PRIVATE ${SOURCES})
  target_include_directories(${NAME} PRIVATE native)
  target_include_directories(${NAME} SYSTEM PRIVATE ${CMAKE_JS_INC})
  target_compile_definitions(${NAME} PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS)
  target_compile_options(${NAME} PRIVATE -Wall -Wextra)
  target_link_libraries(${NAME} PRIVATE solvers lzma zstd)
endfunction()

function(add_addon NAME FOLDER)
  add_library(${NAME} MODULE)
  compile_addon(${NAME})
  set_target_properties(${NAME} PROPERTIES
    PREFIX "" OUTPUT_NAME muskit SUFFIX ".node" LIBRARY_OUTPUT_DIRECTORY ${FOLDER}/Release
    LINK_DEPENDS ${EXPORTS})
  target_link_options(${NAME} PRIVATE LINKER:--version-script=${EXPORTS})
endfunction()

add_addon(muskit ${CMAKE_BINARY_DIR})
# clang-tidy takes its files from this list, so the libraries stay out of it.
set_target_properties(muskit PROPERTIES EXPORT_COMPILE_COMMANDS ON)

# The addon with AddressSanitizer and UBSan. It links the same libraries, which have neither.
add_addon(sanitized ${CMAKE_BINARY_DIR}/sanitized/build)
set(SANITIZERS -fsanitize=address,undefined -fno-sanitize-recover=all)
target_compile_options(sanitized PRIVATE ${SANITIZERS} -O1 -fno-omit-frame-pointer)
target_compile_definitions(sanitized PRIVATE _GLIBCXX_ASSERTIONS)
target_link_options(sanitized PRIVATE ${SANITIZERS})

# The addon's own code for another platform, which scripts/release/link.js links.
add_library(unlinked STATIC)
compile_addon(unlinked)

# With one unit for each folder, the standard library's templates are compiled far less often.
set_target_properties(sanitized unlinked PROPERTIES
  EXCLUDE_FROM_ALL ON UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
# CaDiCaL's inner headers and Windows's define macros that would reach the other files of a unit.
list(FILTER SOURCES EXCLUDE REGEX "/(cadical_internals|platform)\\.cpp$")
foreach(SOURCE ${SOURCES})
  cmake_path(GET SOURCE PARENT_PATH FOLDER)
  cmake_path(GET FOLDER FILENAME GROUP)
  set_source_files_properties(${SOURCE} PROPERTIES UNITY_GROUP ${GROUP})
endforeach()

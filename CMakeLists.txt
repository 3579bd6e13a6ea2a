cmake_minimum_required(VERSION 3.18)
project(muskit LANGUAGES CXX)

find_path(CADICAL_INCLUDE cadical.hpp REQUIRED)
find_library(CADICAL_LIBRARY libcadical.a REQUIRED)
find_path(MINISAT_INCLUDE minisat/core/Solver.h REQUIRED)
find_library(MINISAT_LIBRARY minisat REQUIRED)

file(GLOB_RECURSE SOURCES CONFIGURE_DEPENDS native/*.cpp)
add_library(muskit MODULE ${SOURCES} ${CMAKE_JS_SRC})
set_target_properties(muskit PROPERTIES
  PREFIX "" SUFFIX ".node"
  CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/Release)
target_include_directories(muskit PRIVATE native)
target_include_directories(muskit SYSTEM PRIVATE ${CMAKE_JS_INC} ${CADICAL_INCLUDE} ${MINISAT_INCLUDE})
target_compile_definitions(muskit PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS MUSKIT_WRAP_GETENV)
target_compile_options(muskit PRIVATE -Wall -Wextra -g1)
target_link_libraries(muskit PRIVATE ${CMAKE_JS_LIB} ${CADICAL_LIBRARY} ${MINISAT_LIBRARY})
target_link_options(muskit PRIVATE LINKER:--wrap=getenv LINKER:--exclude-libs,ALL)

# The toolchain file of `npm run release`. zig compiles for ZIG_TARGET, and brings the C and C++
# libraries of that platform. The tools are in RELEASE_TOOLS.
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES RELEASE_TOOLS ZIG_TARGET)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
# CMake's rules for macOS would look for Apple's tools. Those for ELF serve for all.
set(CMAKE_SYSTEM_NAME Linux)

set(CMAKE_C_COMPILER ${RELEASE_TOOLS}/zig cc -target ${ZIG_TARGET})
set(CMAKE_CXX_COMPILER ${RELEASE_TOOLS}/zig c++ -target ${ZIG_TARGET})
# To link the program by which CMake tells the compiler, zig would build a second C++ library.
set(CMAKE_C_COMPILER_ID_FLAGS_ALWAYS -c)
set(CMAKE_CXX_COMPILER_ID_FLAGS_ALWAYS -c)
set(CMAKE_AR ${RELEASE_TOOLS}/llvm-ar CACHE FILEPATH "")
set(CMAKE_RANLIB ${RELEASE_TOOLS}/llvm-ranlib CACHE FILEPATH "")

# Arm would otherwise differ from x86 in the sign of `char` and in how it rounds. zig turns -O3 into
# -O2 and keeps frame pointers, which only macOS requires.
set(FLAGS "-fsigned-char -ffp-contract=off -Xclang -O3")
if(NOT ZIG_TARGET MATCHES macos)
  string(APPEND FLAGS " -fomit-frame-pointer")
endif()
set(CMAKE_C_FLAGS ${FLAGS} CACHE STRING "" FORCE)
set(CMAKE_CXX_FLAGS ${FLAGS} CACHE STRING "" FORCE)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
# At -O0, GCC makes macros of intrinsics that xsimd 8 needs as functions.
set(CMAKE_CXX_FLAGS_DEBUG "-Og -g")

add_compile_options(
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast
  -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
  -Wno-missing-field-initializers -fno-math-errno
  "$<$<BOOL:${VENEER_WERROR}>:-Werror>")

# This compiler's own AVX-512 header initialises variables with themselves (GCC bug 105593).
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12.3)
  add_compile_options(-Wno-init-self)
endif()

# The instruction set decides the width of a batch, so everything that links veneer_cpu shares it.
add_library(veneer_cpu INTERFACE)
set(cpu "${VENEER_CPU}")
if(NOT cpu AND NOT VENEER_PORTABLE)
  set(cpu native)
endif()
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_options(veneer_cpu INTERFACE "-march=$<IF:$<BOOL:${cpu}>,${cpu},x86-64-v3>")
elseif(cpu)
  target_compile_options(veneer_cpu INTERFACE -mcpu=${cpu})
endif()

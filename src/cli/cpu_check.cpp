// Stops a program in words, not with "Illegal instruction", on a CPU older than its build needs.

#if defined(__x86_64__)

#include <unistd.h>

#include <cstdio>

namespace {

/// It must run anywhere, so it is built without the newer instructions and calls only libc.
[[gnu::target("no-sse3,no-bmi,no-bmi2,no-movbe")]] void check_cpu() {
  __builtin_cpu_init();
  const char* lack = nullptr;
#if defined(__AVX512VBMI__)
  if (!__builtin_cpu_supports("avx512vbmi")) lack = "AVX-512 VBMI";
#endif
#if defined(__AVX512BW__)
  if (!__builtin_cpu_supports("avx512bw")) lack = "AVX-512";
#endif
#if defined(__AVX2__)
  if (!__builtin_cpu_supports("bmi2")) lack = "BMI2";
  if (!__builtin_cpu_supports("fma")) lack = "FMA";
  if (!__builtin_cpu_supports("avx2")) lack = "AVX2";
#elif defined(__AVX__)
  if (!__builtin_cpu_supports("avx")) lack = "AVX";
#endif
  if (lack == nullptr) return;
  dprintf(STDERR_FILENO,
          "veneer: error: this build needs a CPU with %s, which this one lacks; build veneer from "
          "source on this machine\n",
          lack);
  _exit(2);
}

/// The loader calls these before any initialiser, whether the program's or a library's.
[[gnu::used, gnu::section(".preinit_array")]] void (*const before_all_else)() = check_cpu;

}  // namespace

#endif

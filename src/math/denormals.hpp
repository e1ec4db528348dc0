#pragma once

#if defined(__SSE__)
#include <xmmintrin.h>
#endif

namespace veneer {

/// While it lives, this thread treats numbers below 2⁻¹²⁶ as 0. On x86 they can take a hundred
/// times as long as others, and the tails of highlights are full of them.
class FlushDenormals {
#if defined(__SSE__)
 public:
  FlushDenormals() { _mm_setcsr(saved_ | flush_results | flush_operands); }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;
  ~FlushDenormals() { _mm_setcsr(saved_); }

 private:
  static constexpr unsigned flush_results = 0x8000;
  static constexpr unsigned flush_operands = 0x0040;
  unsigned saved_ = _mm_getcsr();
#endif
};

}  // namespace veneer

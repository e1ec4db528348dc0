#pragma once

// Elementary functions of a batch. xsimd's cos and pow choose their method by looking at all the
// lanes, which would make a pixel depend on its neighbours; these do not, and take half the time.

#include <limits>
#include <numbers>

#include "math/lanes.hpp"

namespace veneer {

inline constexpr float pi = std::numbers::pi_v<float>;
inline constexpr float infinity = std::numeric_limits<float>::infinity();
/// Keeps a divisor from zero without changing any that matters.
inline constexpr float tiny = 1e-30f;

inline Float fract(Float x) { return x - floor(x); }
inline Float square(Float x) { return x * x; }
inline Float one_if(Mask mask) { return select(mask, 1.0f, 0.0f); }
inline Float sign(Float x) { return select(x < 0, -1.0f, 1.0f); }

/// NaN gives `low`.
inline Float clamp(Float x, Float low, Float high) { return select(x > low, min(x, high), low); }
inline Float saturate(Float x) { return clamp(x, 0, 1); }

/// NaN gives 0, and infinity a number that is merely huge.
inline Float finite(Float x) { return select(abs(x) >= 0, clamp(x, -1e20f, 1e20f), 0.0f); }

template <class T>
T mix(const T& a, const T& b, Float share_of_b) {
  return a + (b - a) * share_of_b;
}

/// 3t² − 2t³
inline Float ease_cubic(Float t) { return t * t * (3 - 2 * t); }
/// 6t⁵ − 15t⁴ + 10t³
inline Float ease_quintic(Float t) { return t * t * t * (t * (t * 6 - 15) + 10); }

inline Float smoothstep(Float from, Float to, Float x) {
  return ease_cubic(saturate((x - from) / (to - from)));
}

/// c₀ + c₁x + c₂x² + ...
template <class... Rest>
Float polynomial(Float x, float c0, Rest... rest) {
  if constexpr (sizeof...(rest) == 0) {
    return c0;
  } else {
    return polynomial(x, static_cast<float>(rest)...) * x + c0;
  }
}

/// cos(2π·turns), within 2e-7: the Taylor series of the sine, a quarter turn from the peak.
inline Float cos_turns(Float turns) {
  // If `turns` is a huge product, a fused multiply-subtract can leave more than half a turn.
  const Float from_peak = min(abs(turns - floor(turns + 0.5f)), 0.5f);
  const Float x = (0.25f - from_peak) * (2 * pi);
  return x *
         polynomial(x * x, 1, -1 / 6.0f, 1 / 120.0f, -1 / 5040.0f, 1 / 362880.0f, -1 / 39916800.0f);
}
inline Float sin_turns(Float turns) { return cos_turns(turns - 0.25f); }
inline Float cos(Float radians) { return cos_turns(radians * (0.5f / pi)); }

/// For x > 0. With x = m·2ᵉ and m near 1, ln m = 2·atanh((m − 1)/(m + 1)), by its series.
inline Float log2(Float x) {
  const Int bits = std::bit_cast<Int>(x);
  const Int exponent = (bits - std::bit_cast<int>(std::numbers::sqrt2_v<float> / 2)) & 0xff800000U;
  const auto m = std::bit_cast<Float>(bits - exponent);
  const Float s = (m - 1) / (m + 1);
  const Float atanh = s * polynomial(s * s, 1, 1 / 3.0f, 1 / 5.0f, 1 / 7.0f);
  return to_float(exponent) * 0x1p-23f + atanh * (2 * std::numbers::log2e_v<float>);
}

/// 2ˣ = 2ⁿ·eʸ for the nearest whole n, with eʸ by its series. Gives 0 below 2⁻¹²⁶.
inline Float exp2(Float x) {
  const Float bounded = clamp(x, -127, 127);
  const Float n = floor(bounded + 0.5f);
  const Float y = (bounded - n) * std::numbers::ln2_v<float>;
  return std::bit_cast<Float>((to_int(n) + 127) << 23) *
         polynomial(y, 1, 1, 1 / 2.0f, 1 / 6.0f, 1 / 24.0f, 1 / 120.0f, 1 / 720.0f);
}
inline Float exp(Float x) { return exp2(x * std::numbers::log2e_v<float>); }
inline Float log(Float x) { return log2(x) * std::numbers::ln2_v<float>; }

/// max(0, x)ʸ for y ≥ 0, with 0⁰ = 1.
inline Float pow(Float x, Float y) { return select(x > 0, exp2(y * log2(x)), one_if(y == 0)); }

}  // namespace veneer

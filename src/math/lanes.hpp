#pragma once

// A batch holds one value for each of `lanes` rays, and its operators act on all of them at once.
// These three types wrap xsimd, and use only what every version of it has.

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <xsimd/xsimd.hpp>

namespace veneer {

inline constexpr int lanes = xsimd::batch<float>::size;

template <class T>
using PerLane = std::array<T, lanes>;

/// Reads one lane where it lies, without a copy of the rest.
template <class T, class Batch>
T lane_of(const Batch& batch, int lane) {
  T value;
  std::memcpy(&value, reinterpret_cast<const std::byte*>(&batch) + lane * sizeof(T), sizeof(T));
  return value;
}

/// A truth value for each lane.
struct Mask {
  xsimd::batch_bool<float> raw;

  Mask() = default;
  /// xsimd would build a mask from a variable a bit at a time.
  [[gnu::always_inline]] explicit Mask(bool all)
      : raw(all ? decltype(raw)(true) : decltype(raw)(false)) {}
  explicit Mask(xsimd::batch_bool<float> value) : raw(value) {}
  explicit Mask(xsimd::batch_bool<std::int32_t> value) : raw(std::bit_cast<decltype(raw)>(value)) {}

  friend Mask operator&(Mask a, Mask b) { return Mask(a.raw & b.raw); }
  friend Mask operator|(Mask a, Mask b) { return Mask(a.raw | b.raw); }
  friend Mask operator^(Mask a, Mask b) { return (a | b) & !(a & b); }
  friend Mask operator!(Mask a) { return Mask(~a.raw); }
  Mask& operator&=(Mask other) { return *this = *this & other; }
  Mask& operator|=(Mask other) { return *this = *this | other; }
};

struct Float {
  xsimd::batch<float> raw;

  Float() = default;
  Float(float all) : raw(all) {}
  explicit Float(xsimd::batch<float> value) : raw(value) {}
  explicit Float(const PerLane<float>& values) : Float(load(values.data())) {}

  static Float load(const float* from) { return Float(xsimd::batch<float>::load_unaligned(from)); }
  void store(float* to) const { raw.store_unaligned(to); }
  PerLane<float> each() const { return std::bit_cast<PerLane<float>>(raw); }
  float operator[](int lane) const { return lane_of<float>(raw, lane); }

  friend Float operator+(Float a, Float b) { return Float(a.raw + b.raw); }
  friend Float operator-(Float a, Float b) { return Float(a.raw - b.raw); }
  friend Float operator*(Float a, Float b) { return Float(a.raw * b.raw); }
  friend Float operator/(Float a, Float b) { return Float(a.raw / b.raw); }
  friend Float operator-(Float a) { return Float(-a.raw); }
  Float& operator+=(Float other) { return *this = *this + other; }
  Float& operator-=(Float other) { return *this = *this - other; }
  Float& operator*=(Float other) { return *this = *this * other; }

  friend Mask operator<(Float a, Float b) { return Mask(a.raw < b.raw); }
  friend Mask operator<=(Float a, Float b) { return Mask(a.raw <= b.raw); }
  friend Mask operator>(Float a, Float b) { return b < a; }
  friend Mask operator>=(Float a, Float b) { return b <= a; }
  friend Mask operator==(Float a, Float b) { return Mask(a.raw == b.raw); }
};

/// 32-bit integers. Arithmetic wraps round, and >> brings in zeros.
struct Int {
  xsimd::batch<std::int32_t> raw;

  Int() = default;
  Int(std::integral auto all) : raw(static_cast<std::int32_t>(all)) {}
  explicit Int(xsimd::batch<std::int32_t> value) : raw(value) {}
  explicit Int(const PerLane<std::int32_t>& values)
      : raw(xsimd::batch<std::int32_t>::load_unaligned(values.data())) {}

  PerLane<std::int32_t> each() const { return std::bit_cast<PerLane<std::int32_t>>(raw); }
  std::int32_t operator[](int lane) const { return lane_of<std::int32_t>(raw, lane); }

  friend Int operator+(Int a, Int b) { return Int(a.raw + b.raw); }
  friend Int operator-(Int a, Int b) { return Int(a.raw - b.raw); }
  friend Int operator*(Int a, Int b) { return Int(a.raw * b.raw); }
  friend Int operator&(Int a, Int b) { return Int(a.raw & b.raw); }
  friend Int operator|(Int a, Int b) { return Int(a.raw | b.raw); }
  friend Int operator^(Int a, Int b) { return Int(a.raw ^ b.raw); }
  friend Int operator<<(Int a, int bits) { return Int(a.raw << bits); }
  friend Int operator>>(Int a, int bits) {
    return std::bit_cast<Int>(std::bit_cast<xsimd::batch<std::uint32_t>>(a.raw) >> bits);
  }

  friend Mask operator==(Int a, Int b) { return Mask(a.raw == b.raw); }
  friend Mask operator<(Int a, Int b) { return Mask(a.raw < b.raw); }
};

inline bool any(Mask mask) { return xsimd::any(mask.raw); }
inline bool none(Mask mask) { return !any(mask); }

inline Float select(Mask mask, Float if_true, Float if_false) {
  return Float(xsimd::select(mask.raw, if_true.raw, if_false.raw));
}
inline Int select(Mask mask, Int if_true, Int if_false) {
  const auto condition = std::bit_cast<xsimd::batch_bool<std::int32_t>>(mask.raw);
  return Int(xsimd::select(condition, if_true.raw, if_false.raw));
}
inline Mask select(Mask mask, Mask if_true, Mask if_false) {
  return (mask & if_true) | ((!mask) & if_false);
}

/// Rounds toward zero.
inline Int to_int(Float x) { return Int(xsimd::to_int(x.raw)); }
inline Float to_float(Int i) { return Float(xsimd::to_float(i.raw)); }

inline Float abs(Float x) { return Float(xsimd::abs(x.raw)); }
inline Float floor(Float x) { return Float(xsimd::floor(x.raw)); }
inline Float ceil(Float x) { return Float(xsimd::ceil(x.raw)); }
inline Float sqrt(Float x) { return Float(xsimd::sqrt(x.raw)); }
inline Float atan2(Float y, Float x) { return Float(xsimd::atan2(y.raw, x.raw)); }
inline Int min(Int a, Int b) { return Int(xsimd::min(a.raw, b.raw)); }
inline Int max(Int a, Int b) { return Int(xsimd::max(a.raw, b.raw)); }

/// These two may return either argument if one is NaN; `clamp` is the one that removes NaN.
inline Float min(Float a, Float b) { return Float(xsimd::min(a.raw, b.raw)); }
inline Float max(Float a, Float b) { return Float(xsimd::max(a.raw, b.raw)); }

/// 0, 1, 2...
inline Int lane_numbers() {
  PerLane<std::int32_t> numbers{};
  for (int lane = 0; lane < lanes; ++lane) numbers[lane] = lane;
  return Int(numbers);
}

/// Bit i is lane i.
inline unsigned bits_of(Mask mask) {
#if defined(__AVX512F__)
  // Left to itself, GCC 12 may spill the mask as 16 bits and read back 32.
  unsigned bits = mask.raw.data;
  asm("" : "+r"(bits));
  return bits;
#elif defined(__AVX__)
  return _mm256_movemask_ps(mask.raw);
#else
  const auto set = select(mask, Int(1), Int(0)).each();
  unsigned bits = 0;
  for (int lane = 0; lane < lanes; ++lane) bits |= set[lane] << lane;
  return bits;
#endif
}

inline Mask mask_of(unsigned bits) {
  PerLane<std::int32_t> bit_of_lane{};
  for (int lane = 0; lane < lanes; ++lane) bit_of_lane[lane] = 1 << lane;
  return Int(0) < (Int(bits) & Int(bit_of_lane));
}

inline bool holds_in(Mask mask, unsigned lane) { return (bits_of(mask) >> lane & 1) != 0; }
inline int first_lane(Mask mask) { return std::countr_zero(bits_of(mask)); }
inline int count(Mask mask) { return std::popcount(bits_of(mask)); }

}  // namespace veneer

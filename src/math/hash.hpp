#pragma once

#include "math/vec3.hpp"

namespace veneer {

/// Scrambles 32 bits, with the constants of Chris Wellons's "lowbias32".
inline Int hash(Int bits) {
  bits = (bits ^ (bits >> 16)) * 0x7feb352dU;
  bits = (bits ^ (bits >> 15)) * 0x846ca68bU;
  return bits ^ (bits >> 16);
}

/// The part of a hash that its first values fix: hash(a, b, c) = hash(hash_stem(a, b) + c).
inline Int hash_stem(Int first) { return hash(first + 0x9e3779b9U); }

template <class... Rest>
Int hash_stem(Int first, Int second, Rest... rest) {
  return hash_stem(hash_stem(first) + second, rest...);
}

template <class... Rest>
Int hash(Int first, Int second, Rest... rest) {
  return hash(hash_stem(first) + second, rest...);
}

/// A hash of the lattice point with these whole coordinates.
inline Int hash_cell(const Vec3& cell, Int seed) {
  return hash(seed, to_int(cell.x), to_int(cell.y), to_int(cell.z));
}

/// Random bits as a number in [0, 1).
inline Float unit_interval(Int bits) { return to_float(bits >> 8) * 0x1p-24f; }

/// Random bits as a point in the unit cube, with ten bits for each coordinate.
inline Vec3 unit_cube(Int bits) {
  const auto part = [&](int shift) { return (to_float((bits >> shift) & 1023) + 0.5f) / 1024; };
  return {part(0), part(10), part(20)};
}

/// The points from `first` on of a sequence that fills the unit cube evenly: multiples of the
/// inverse powers of the root of x⁴ = x + 1, in 32-bit fixed point.
inline Vec3 evenly_spread(int first) {
  const Int index = lane_numbers() + first;
  return {unit_interval(index * 0xd1b54a33U), unit_interval(index * 0xabc98389U),
          unit_interval(index * 0x8cb92ba7U)};
}

}  // namespace veneer

#include "noise/noise.hpp"

#include "noise/tables.hpp"

namespace veneer {
namespace {

/// One lattice plane of the fourth coordinate, and how far past it the point lies.
/// Noise in three dimensions has none.
struct TimeSlice {
  int index;
  float offset;
};

/// The lowest byte, in all four.
Int in_every_byte(Int x) { return (x & 255) * 0x01010101; }

/// A lattice point's gradient, dotted with the offset from that point.
template <class Table>
[[gnu::always_inline]] inline Float slope(const GradientsIn<Table>& gradients, Int hash,
                                          const Vec3& offset, const TimeSlice* slice) {
  const Vec3 gradient{look_up(gradients.x, hash), look_up(gradients.y, hash),
                      look_up(gradients.z, hash)};
  const Float in_space = dot(gradient, offset);
  return slice != nullptr ? in_space + look_up(gradients.time, hash) * slice->offset : in_space;
}

/// Blends corner(hash, offset) over the eight corners of p's cell, where a corner's hash is
/// P[P[P[x] + y] + z]. The four corners of a face are hashed together, one in each byte.
template <auto Ease, class Corner>
[[gnu::always_inline]] inline Float blend_corners(const Vec3& p, const TimeSlice* slice,
                                                  Corner corner) {
  const auto permuted = [](Int a, Int b) { return look_up_bytes(permutation, add_bytes(a, b)); };
  const Vec3 cell = floor(p);
  const Vec3 f = p - cell;
  const Int by_x = permuted(in_every_byte(to_int(cell.x)), 0x01000100);
  const Int by_y = permuted(by_x, add_bytes(in_every_byte(to_int(cell.y)), 0x01010000));
  const Int z = in_every_byte(to_int(cell.z));

  const Vec3 eased{Ease(f.x), Ease(f.y), Ease(f.z)};
  const auto face = [&](Int face_z, Float offset_z) __attribute__((always_inline)) {
    Int hashes = permuted(by_y, face_z);
    if (slice != nullptr) hashes = permuted(hashes, in_every_byte(slice->index));
    const Float lower = mix(corner(hashes, Vec3{f.x, f.y, offset_z}),
                            corner(hashes >> 8, Vec3{f.x - 1, f.y, offset_z}), eased.x);
    const Float upper = mix(corner(hashes >> 16, Vec3{f.x, f.y - 1, offset_z}),
                            corner(hashes >> 24, Vec3{f.x - 1, f.y - 1, offset_z}), eased.x);
    return mix(lower, upper, eased.y);
  };
  return mix(face(z, f.z), face(add_bytes(z, 0x01010101), f.z - 1), eased.z);
}

template <auto Ease, class Table>
[[gnu::flatten]] Float gradient_noise(const GradientsIn<Table>& gradients, const Vec3& p,
                                      const TimeSlice* slice) {
  return blend_corners<Ease>(p, slice, [&](Int hash, const Vec3& offset) {
    return slope(gradients, hash, offset, slice);
  });
}

Float value_noise(const Vec3& p, const TimeSlice* slice) {
  return blend_corners<ease_quintic>(
      p, slice, [](Int hash, const Vec3& /*offset*/) { return to_float(hash & 255) / 127.5f - 1; });
}

/// The kernel of "Better Gradient Noise": 4(1 − x²/4)⁵ − 3(1 − x²/4)⁴ for |x| ≤ 2.
Float wide_kernel(Float x) {
  const Float t = 1 - x * x * 0.25f;
  return square(square(t)) * (4 * t - 3);
}

/// Kensler, Knoll and Shirley XOR a separate shuffle for each axis, and reach four lattice points
/// along each. The kernel is applied per axis, which keeps the noise zero on the lattice.
Float kensler_noise(const Vec3& p, const TimeSlice* slice) {
  const auto& shuffles = axis_permutations();
  const Gradients<256>& gradients = random_directions(slice != nullptr);
  const Vec3 first = floor(p) - Vec3f::all(1);
  const auto four_hashes = [&](int axis, Float start) {
    return look_up_bytes(shuffles[axis], add_bytes(in_every_byte(to_int(start)), 0x03020100));
  };
  const Vec<Int> hashes{four_hashes(0, first.x), four_hashes(1, first.y), four_hashes(2, first.z)};
  const Int time_hash = slice != nullptr ? shuffles[3][slice->index & 255] : 0;

  std::array<Vec3, 4> offset{};
  std::array<Vec3, 4> weight{};
  for (int i = 0; i < 4; ++i) {
    offset[i] = p - first - Vec3f::all(static_cast<float>(i));
    weight[i] = {wide_kernel(offset[i].x), wide_kernel(offset[i].y), wide_kernel(offset[i].z)};
  }
  Float sum = 0;
  for (int point = 0; point < 64; ++point) {
    const int i = point % 4;
    const int j = point / 4 % 4;
    const int k = point / 16;
    const Int hash = (hashes.x >> 8 * i) ^ (hashes.y >> 8 * j) ^ (hashes.z >> 8 * k) ^ time_hash;
    sum += weight[i].x * weight[j].y * weight[k].z *
           slope(gradients, hash, {offset[i].x, offset[j].y, offset[k].z}, slice);
  }
  return sum * 0.7f;  // the wider kernel would otherwise reach past ±1
}

Float noise_in_slice(NoiseKind kind, const Vec3& p, const TimeSlice* slice) {
  switch (kind) {
    case NoiseKind::perlin:
      return slice != nullptr ? gradient_noise<ease_quintic>(hypercube_edges(), p, slice)
                              : gradient_noise<ease_quintic>(doubled_cube_edges, p, nullptr) * 0.5f;
    case NoiseKind::classic:
      return gradient_noise<ease_cubic>(random_directions(slice != nullptr), p, slice);
    case NoiseKind::value: return value_noise(p, slice);
    case NoiseKind::kensler: break;
  }
  return kensler_noise(p, slice);
}

}  // namespace

Float noise(NoiseKind kind, const Vec3& p) { return noise_in_slice(kind, p, nullptr); }

Float noise(NoiseKind kind, const Vec3& p, float time) {
  const float whole = std::floor(time);
  const int index = std::isfinite(whole) ? static_cast<int>(std::fmod(whole, 256.0f)) : 0;
  const float offset = time - whole;
  const TimeSlice before{index, offset};
  const TimeSlice after{index + 1, offset - 1};
  return mix(noise_in_slice(kind, p, &before), noise_in_slice(kind, p, &after),
             kind == NoiseKind::classic ? ease_cubic(offset) : ease_quintic(offset));
}

}  // namespace veneer

#pragma once

// Perlin's improved gradient noise (2002), with a shuffle of our own.

#include <array>
#include <numeric>
#include <random>

#include "vec3.hpp"

namespace scalar {

class GradientNoise {
 public:
  GradientNoise() {
    std::iota(shuffle_.begin(), shuffle_.end(), 0);
    std::shuffle(shuffle_.begin(), shuffle_.end(), std::mt19937());
    // Each gradient points from a cube's centre to the middle of one of its twelve edges.
    for (int i = 0; i < period; ++i) {
      const float a = (i & 1) != 0 ? -1 : 1;
      const float b = (i & 2) != 0 ? -1 : 1;
      gradients_[i] = std::array<Vec3, 3>{{{a, b, 0}, {0, a, b}, {b, 0, a}}}[i / 4 % 3];
    }
  }

  /// Σ n(2ⁱp)/2ⁱ over Σ 1/2ⁱ
  float fractal(Vec3 p, int octaves) const {
    float sum = 0;
    float total = 0;
    float gain = 1;
    for (int i = 0; i < octaves; ++i) {
      sum += gain * at(p);
      total += gain;
      gain /= 2;
      p = p * 2;
    }
    return sum / total;
  }

 private:
  static constexpr int period = 256;

  static float ease(float t) { return t * t * t * (t * (6 * t - 15) + 10); }
  int hash(int i) const { return shuffle_[i & (period - 1)]; }

  float at(Vec3 p) const {
    const Vec3 cell{std::floor(p.x), std::floor(p.y), std::floor(p.z)};
    const Vec3 f = p - cell;
    const auto along_z = [&](int xy, float dx, float dy) {
      const int xyz = xy + static_cast<int>(cell.z);
      return mix(dot(gradients_[hash(xyz)], {dx, dy, f.z}),
                 dot(gradients_[hash(xyz + 1)], {dx, dy, f.z - 1}), ease(f.z));
    };
    const auto along_y = [&](int x, float dx) {
      const int xy = x + static_cast<int>(cell.y);
      return mix(along_z(hash(xy), dx, f.y), along_z(hash(xy + 1), dx, f.y - 1), ease(f.y));
    };
    const int x = static_cast<int>(cell.x);
    return mix(along_y(hash(x), f.x), along_y(hash(x + 1), f.x - 1), ease(f.x));
  }

  std::array<int, period> shuffle_{};
  std::array<Vec3, period> gradients_;
};

}  // namespace scalar

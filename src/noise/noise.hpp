#pragma once

#include "math/vec3.hpp"

namespace veneer {

enum class NoiseKind { perlin, classic, value, kensler };

/// Lattice noise: mean 0, within about ±1, with a period of 256. `time` is a fourth coordinate.
Float noise(NoiseKind kind, const Vec3& p);
Float noise(NoiseKind kind, const Vec3& p, float time);

}  // namespace veneer

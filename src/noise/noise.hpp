#pragma once

#include <optional>

#include "math/vec3.hpp"

namespace veneer {

enum class NoiseKind { perlin, classic, value, kensler };

/// Lattice noise: mean 0, within about ±1, with a period of 256. `time` is a fourth coordinate.
Float noise(NoiseKind kind, const Vec3& p, std::optional<float> time = std::nullopt);

}  // namespace veneer

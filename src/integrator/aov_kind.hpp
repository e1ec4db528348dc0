#pragma once

namespace veneer {

/// Something other than the shaded colour, at the first hit of the ray through a pixel's centre.
enum class Aov { albedo, uv, normal, depth, id };

}  // namespace veneer

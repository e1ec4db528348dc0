#pragma once

#include <cmath>

#include "render/bake.hpp"
#include "support/catch.hpp"
#include "support/scenes.hpp"

namespace veneer::test {

/// Over the colour channels.
inline double rmse(const Image& a, const Image& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.reals().size(); ++i) {
    sum += std::pow(a.reals()[i] - b.reals()[i], 2);
  }
  return std::sqrt(sum / (3.0 * a.width() * a.height()));
}

/// The channels' means over a region.
inline Vec3d mean_color(const Image& image, const Region& region) {
  Vec3d sum{0, 0, 0};
  for (int y = region.y; y < region.y + region.height; ++y) {
    for (int x = region.x; x < region.x + region.width; ++x) {
      const auto [r, g, b, alpha] = image.pixel(x, y);
      sum += Vec3d{r, g, b};
    }
  }
  return sum / static_cast<double>(region.width * region.height);
}

inline Vec3d mean_color(const Image& image) {
  return mean_color(image, {0, 0, image.width(), image.height()});
}

/// One of the project's pictures, as a texture.
inline std::string picture(std::string_view name, std::string_view keys = "") {
  return fmt::format(R"({{"type": "image", "filename": "{}", {}}})",
                     (project_file("textures") / name).string(), keys);
}

/// The square of coordinates from (from, from) to (to, to), in linear floats.
inline Image baked(const std::string& texture, int size, double from, double to,
                   bool filter = false) {
  return bake(load_texture(texture).texture,
              {size, size, {from, from, 0}, {to, to, 0}, filter, Depth::real});
}

}  // namespace veneer::test

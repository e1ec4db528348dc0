#pragma once

#include "scene/load.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"
#include "support/shots.hpp"

namespace veneer::test {

/// A floor of colour 0.5 in the plane y = 0, of which the camera sees a speck at the origin.
inline Shot floor_under(const std::string& objects, const std::string& lights = {}) {
  return {.objects = R"({"type": "plane", "material": 0.5},)" + objects,
          .lights = lights,
          .camera = looking({0, 0.01, 0.01}, {0, 0, 0}, 1e-4),
          .width = 4,
          .spp = 1024};
}

/// The same shot under `path`, with more keys for `render`.
inline Shot path_traced(Shot shot, const std::string& more = {}) {
  shot.render = R"("integrator": "path", )" + more;
  return shot;
}

inline Vec3d mean_of(const Image& image, const Region& region) {
  Vec3d sum = grey(0);
  for (int y = region.y; y < region.y + region.height; ++y) {
    for (int x = region.x; x < region.x + region.width; ++x) sum += rgb(image, x, y);
  }
  return sum / static_cast<double>(region.width * region.height);
}

inline Vec3d mean_of(const Image& image) {
  return mean_of(image, {0, 0, image.width(), image.height()});
}

/// The mean of a picture's red, none of whose samples may be NaN.
inline double level_of(const Shot& shot) {
  const Picture picture = render_picture(load_scene_text(shot.text(), project_file("scenes")).scene,
                                         {.depth = Depth::real});
  CHECK(picture.tally.nan_samples == 0);
  return mean_of(picture.image).x;
}

/// The standard deviation of a picture's red, over its mean.
inline double noise_of(const Image& image) {
  const double mean = mean_of(image).x;
  double sum = 0;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) sum += std::pow(rgb(image, x, y).x - mean, 2);
  }
  return std::sqrt(sum / (image.width() * image.height())) / mean;
}

/// `shape` is its type and keys.
inline std::string lamp(const std::string& shape, const std::string& emission = "1") {
  return filled(R"({"type": $, "material": $})", shape, glowing(emission));
}

}  // namespace veneer::test

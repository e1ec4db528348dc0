#pragma once

#include "render/picture.hpp"
#include "scene/load.hpp"

namespace veneer {

/// A checkered floor, a brick wall and a ball, under one lamp.
inline Scene textured_room(const std::string& render) {
  return load_scene_text(R"({"render": {"integrator": "path", "resolution": [160, 120], )" +
                         render + R"(},
    "camera": {"position": [0, 1, 2.6], "look_at": [0, 0.95, 0], "vertical_fov": 45}, "lights": [],
    "objects": [
      {"type": "box", "min": [-1.3, 0, -1], "max": [1.3, 2, 3], "material": {"type": "brick", "scale": 3}},
      {"type": "plane", "point": [0, 0.01, 0], "material": {"type": "checker", "scale": 3}},
      {"type": "sphere", "center": [0.4, 0.4, 0], "radius": 0.4, "material": {"type": "marble"}},
      {"type": "quad", "origin": [-0.3, 1.99, -0.3], "u": [0.6, 0, 0], "v": [0, 0, 0.6],
       "material": {"type": "lambertian", "color": 0, "emission": 15}}]})")
      .scene;
}

inline Image light_in(const Scene& scene, std::optional<Region> crop = {}) {
  return render_picture(scene, {.depth = Depth::real, .crop = crop}).image;
}

inline double relative_error(const Image& image, const Image& right) {
  double sum = 0;
  for (std::size_t i = 0; i < right.reals().size(); ++i) {
    const double value = right.reals()[i];
    sum += std::pow(image.reals()[i] - value, 2) / (value * value + 0.01);
  }
  return sum / static_cast<double>(right.reals().size());
}

/// The pixels of some crops that differ from the whole picture's.
inline int pixels_changed_by_cropping(const Scene& scene) {
  const Image whole = light_in(scene);
  int differing = 0;
  for (const Region& crop : {Region{61, 43, 21, 9}, Region{0, 115, 160, 5}}) {
    const Image part = light_in(scene, crop);
    for (int y = 0; y < crop.height; ++y) {
      for (int x = 0; x < crop.width; ++x)
        differing += part.pixel(x, y) == whole.pixel(crop.x + x, crop.y + y) ? 0 : 1;
    }
  }
  return differing;
}

}  // namespace veneer

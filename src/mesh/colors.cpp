#include "mesh/colors.hpp"

#include <algorithm>

#include "math/srgb.hpp"
#include "mesh/triple.hpp"

namespace veneer {

Triple decode_srgb(const Triple& stored, float full) {
  const auto decode = [&](float value) {
    return srgb_to_linear(std::clamp(value / full, 0.f, 1.f));
  };
  return {decode(stored[0]), decode(stored[1]), decode(stored[2])};
}

float full_scale_of(const std::vector<Triple>& colors) {
  const auto is_bytes = [](const Triple& color) { return std::ranges::max(color) >= 2; };
  return std::ranges::any_of(colors, is_bytes) ? 255 : 1;
}

Triple mean_color(const Image& image) {
  constexpr int samples = 61;  // a prime, so as not to fall in step with a pattern
  const auto middle = [](int cell, int size) { return (2 * cell + 1) * size / (2 * samples); };
  Vec3d sum{};
  for (int row = 0; row < samples; ++row) {
    for (int column = 0; column < samples; ++column) {
      const Rgba pixel = image.pixel(middle(column, image.width()), middle(row, image.height()));
      sum += Vec3d{pixel[0], pixel[1], pixel[2]};
    }
  }
  return to_triple(sum / double{samples * samples});
}

MeshMaterial plain_material(bool has_vertex_colors) {
  MeshMaterial material;
  if (has_vertex_colors) material.color = white;
  return material;
}

}  // namespace veneer

#include "scene/mapping_checks.hpp"

namespace veneer {

Unmapped Unmapped::of(const Node& texture, const Params& params) {
  const bool is_brick = params.type() == "brick";
  const bool is_solid = is_brick && params.integer("dimensions") == 3;
  // Someone who has moved the texture, or fitted it to a face, needs no advice.
  const bool is_moved = texture.find("uv_transform") != nullptr;
  return {.image = params.type() == "image",
          .flat_brick = is_brick && !is_solid && texture.find("scale") == nullptr,
          .solid_brick = is_solid && !is_moved,
          .sawn_wood = params.type() == "wood" && params.chosen<int>("cut") != 0 && !is_moved};
}

std::string_view advice_for_box(const Shape& box, const Unmapped& textures) {
  const Vec3d size = box.bounds().high;
  if (textures.solid_brick || (textures.flat_brick && largest(size) > -1.5 * largest(-size))) {
    return R"(on a box, "brick" is stretched to fit each face, and solid brick can leave a face all mortar; for a wall, give the brick "mapping": {"type": "box"}, or use "material": "red_brick")";
  }
  if (textures.sawn_wood && size.y < std::min(size.x, size.z)) {
    return R"(the grain of "wood" runs along y, so the top of this box shows end grain; for a plank, give the wood "mapping": {"type": "board"}, with "seed": "object" to make copies differ, or use "material": "oak")";
  }
  return {};
}

}  // namespace veneer

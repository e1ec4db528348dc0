#include "render/bake.hpp"
#include "image/store.hpp"
#include "render/tiles.hpp"
#include "texture/texture.hpp"

namespace veneer {

Image bake(const Slot& texture, const BakeOptions& options) {
  Image image(options.width, options.height, options.depth,
              options.depth == Depth::real ? Encoding::linear : options.encoding);
  const auto du = static_cast<float>((options.high.x - options.low.x) / options.width);
  const auto dv = static_cast<float>((options.high.y - options.low.y) / options.height);
  const Vec3f low = options.low.as<float>();
  for_each_tile({0, 0, options.width, options.height}, [&](const Region& tile) {
    for_each_block(tile, [&](int left, int top, Int x, Int y) {
      const SurfacePoint sheet = on_flat_sheet(
          {Dual(low.x + (to_float(x) + 0.5f) * du, du, 0),
           Dual(low.y + (to_float(options.height - y) - 0.5f) * dv, 0, -dv), Dual(low.z)});
      const Color color =
          evaluate(texture, {.surface = &sheet, .active = Mask(true), .filter = options.filter});
      store_block<block_columns>(image, left, top, finite(color), 1);
    });
  });
  return image;
}

}  // namespace veneer

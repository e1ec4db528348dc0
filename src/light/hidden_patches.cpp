#include "light/hidden_patches.hpp"
#include "material/decals.hpp"
#include "sampling/sampler.hpp"

namespace veneer {

Mask is_off_surface(const World& world, const Hits& meant, const PatchSample& point) {
  const Float clearance = clearance_of(point.normal, point.magnitude + abs(point.position));
  const Rays across = rays_across(point.position, point.normal, clearance / 8);
  Mask is_off = meant.found;
  world.for_each_part(meant, [&](const Instance& /*holder*/, int part, Mask here) {
    const Hits hits = world.intersect_only(meant.object[first_lane(here)], across, here);
    is_off &= !(here & hits.found & (hits.part == part) & (hits.face == meant.face));
  });
  return is_off;
}

Mask is_covered(const World& world, const Hits& meant, const Vec3& position) {
  Hits tied = meant;
  tied.runner_up = 0;
  const Decals decals(world, {position, {0, 1, 0}}, tied);
  return meant.found & !((decals.top().object == meant.object) & (decals.top().part == meant.part));
}

bool is_partly_covered(const World& world, int object, int part,
                       std::span<const Patch> placed_patches, int count) {
  // Sixteen at a time, so that all builds take the same points.
  const int groups = count / 16;
  const std::size_t used = std::min<std::size_t>(placed_patches.size(), groups);
  for (int first = 0; first < count; first += lanes) {
    const Patch& patch = placed_patches[first / 16 % used * placed_patches.size() / used];
    const PlacedPatchOf<float> plain = placed(patch, Sides::front);
    const PlacedPatches patches{plain.frame.as<Float>(), plain.kind, plain.radius, 1, 1};
    const Vec3 local = point_on_unit_patch(patches, Sampler(0, lane_numbers() + first).point(0, 0));
    if (any(is_covered(world, {Mask(true), 0, object, part, patch.face, local.x, local.y},
                       patches.frame.point(local))))
      return true;
  }
  return false;
}

}  // namespace veneer

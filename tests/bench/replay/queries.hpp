#pragma once

// Ways to ask which rays of a batch meet something.

#include <tuple>

#include "../scalar/embree_scene.hpp"
#include "recording.hpp"

namespace veneer {

inline Mask as_veneer_does(const World& world, const Batch& batch) {
  return batch.active &
         (batch.is_shadow ? world.occluded(batch.rays, batch.active, false)
                          : world.intersect(batch.rays, batch.active, batch.is_from_camera).found);
}

inline Mask as_single_rays(const scalar::EmbreeScene& scene, const Batch& batch) {
  unsigned met = 0;
  for (unsigned left = bits_of(batch.active); left != 0; left &= left - 1) {
    const int lane = std::countr_zero(left);
    const auto in_lane = [&](const Vec3& v) {
      return scalar::Vec3{v.x[lane], v.y[lane], v.z[lane]};
    };
    const scalar::Ray ray{in_lane(batch.rays.origin), in_lane(batch.rays.direction),
                          batch.rays.limit[lane]};
    if (batch.is_shadow ? scene.occluded(ray) : scene.intersect(ray).has_value()) met |= 1U << lane;
  }
  return mask_of(met);
}

/// Picks from Embree's versions for 4, 8 and 16 rays.
constexpr auto for_batch(auto... versions) { return std::get<lanes / 8>(std::tuple(versions...)); }

inline Mask as_packet(const scalar::EmbreeScene& scene, const Batch& batch) {
  decltype(for_batch(RTCRayHit4{}, RTCRayHit8{}, RTCRayHit16{})) packet;
  auto& [ray, hit] = packet;
  const auto& [origin, direction, limit, start] = batch.rays;
  origin.x.store(ray.org_x);
  origin.y.store(ray.org_y);
  origin.z.store(ray.org_z);
  direction.x.store(ray.dir_x);
  direction.y.store(ray.dir_y);
  direction.z.store(ray.dir_z);
  start.store(ray.tnear);
  select(batch.active, limit, -infinity).store(ray.tfar);
  std::ranges::fill(ray.time, 0);
  std::ranges::fill(ray.mask, ~0U);
  std::ranges::fill(ray.flags, 0);
  alignas(64) const PerLane<int> valid = select(batch.active, Int(-1), Int(0)).each();
  if (batch.is_shadow) {
    scalar::query(for_batch(rtcOccluded4, rtcOccluded8, rtcOccluded16), ray, false, valid.data(),
                  scene.handle());
  } else {
    std::ranges::fill(hit.geomID, RTC_INVALID_GEOMETRY_ID);
    std::ranges::fill(hit.instID[0], RTC_INVALID_GEOMETRY_ID);
    scalar::query(for_batch(rtcIntersect4, rtcIntersect8, rtcIntersect16), packet,
                  batch.is_from_camera, valid.data(), scene.handle());
  }
  // Either query shortens a ray that meets something.
  return batch.active & (Float::load(ray.tfar) < limit);
}

/// Packets suit rays that run side by side, and single rays may suit the rest.
inline Mask as_packet_if_from_camera(const scalar::EmbreeScene& scene, const Batch& batch) {
  return batch.is_from_camera ? as_packet(scene, batch) : as_single_rays(scene, batch);
}

}  // namespace veneer

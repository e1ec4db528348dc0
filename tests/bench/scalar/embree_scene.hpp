#pragma once

#include <memory>

#include "embree.hpp"
#include "workload.hpp"

namespace scalar {

struct Hit {
  unsigned thing;
  float distance;
  Vec3 normal;  ///< of any length, and on either side
};

/// A workload as Embree's own spheres, quads, triangles and instances, with its default settings.
class EmbreeScene {
 public:
  /// Rays are measured from `origin`.
  explicit EmbreeScene(const Workload& workload, Vec3 origin = {});

  RTCScene handle() const { return scene_.get(); }

  std::optional<Hit> intersect(const Ray& ray) const {
    RTCRayHit both{.ray = for_embree(ray),
                   .hit = {.geomID = RTC_INVALID_GEOMETRY_ID, .instID = {RTC_INVALID_GEOMETRY_ID}}};
    query(rtcIntersect1, both, false, handle());
    const RTCHit& hit = both.hit;
    if (hit.geomID == RTC_INVALID_GEOMETRY_ID) return std::nullopt;
    // An instance is only moved and scaled evenly, so its normals need no transform.
    return Hit{hit.instID[0] == RTC_INVALID_GEOMETRY_ID ? hit.geomID : hit.instID[0],
               both.ray.tfar,
               {hit.Ng_x, hit.Ng_y, hit.Ng_z}};
  }

  bool occluded(const Ray& ray) const {
    RTCRay shadow = for_embree(ray);
    query(rtcOccluded1, shadow, false, handle());
    return shadow.tfar < 0;
  }

 private:
  static RTCRay for_embree(const Ray& ray) {
    return {.org_x = ray.origin.x,
            .org_y = ray.origin.y,
            .org_z = ray.origin.z,
            .dir_x = ray.direction.x,
            .dir_y = ray.direction.y,
            .dir_z = ray.direction.z,
            .tfar = ray.limit,
            .mask = ~0U};
  }

  std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)> device_;
  std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)> scene_;
};

}  // namespace scalar

#pragma once

// Embree's C interface in veneer's terms, and the one place where versions 3 and 4 differ.

#if VENEER_EMBREE >= 4
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <cstring>
#include <tuple>

#include "geometry/skipped.hpp"

namespace veneer::embree {

RTCDevice device();

struct Scene {
  Scene();
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;
  ~Scene() { rtcReleaseScene(handle); }

  /// Commits the geometry and hands it over.
  void attach(RTCGeometry geometry, unsigned id) const;
  /// Builds the hierarchy. Throws if Embree has met any error.
  void commit() const;

  RTCScene handle;
};

/// Embree has a version of each packet type and function for 4, 8 and 16 rays.
template <class For4, class For8, class For16>
constexpr auto for_lanes(For4 four, For8 eight, For16 sixteen) {
  return std::get<lanes / 8>(std::tuple(four, eight, sixteen));
}

using RayPacket = decltype(for_lanes(RTCRay4{}, RTCRay8{}, RTCRay16{}));
using RayHitPacket = decltype(for_lanes(RTCRayHit4{}, RTCRayHit8{}, RTCRayHit16{}));

#if VENEER_EMBREE >= 4
using PlainContext = RTCRayQueryContext;
#else
using PlainContext = RTCIntersectContext;
#endif

/// What Embree hands on to the callbacks of a query. Each ray's id is its lane.
struct Context : PlainContext {
  const Skipped* skipped;
  Hits* hits;  ///< the nearest on user geometry, of which Embree's packet holds only a bound

  static const Context& of(const auto& arguments) {
    return static_cast<const Context&>(*arguments.context);
  }
};

/// A filter that turns down the triangles that its query skips.
void reject_skipped(const RTCFilterFunctionNArguments* arguments);

/// Calls one of Embree's packet queries. Coherent rays run side by side.
template <class Packet>
void query(auto function, const Scene& scene, Packet& packet, Mask active, bool coherent,
           const Skipped* skipped, Hits* hits) {
  alignas(64) const PerLane<int> valid = select(active, Int(-1), Int(0)).each();
  Context context;
  context.skipped = skipped;
  context.hits = hits;
#if VENEER_EMBREE >= 4
  constexpr bool finds_hit = std::is_same_v<Packet, RayHitPacket>;
  std::conditional_t<finds_hit, RTCIntersectArguments, RTCOccludedArguments> arguments;
  if constexpr (finds_hit) {
    rtcInitIntersectArguments(&arguments);
  } else {
    rtcInitOccludedArguments(&arguments);
  }
  rtcInitRayQueryContext(&context);
  arguments.context = &context;
  if (coherent) arguments.flags = RTC_RAY_QUERY_FLAG_COHERENT;
  if (skipped != nullptr) {
    arguments.flags = RTC_RAY_QUERY_FLAG_INVOKE_ARGUMENT_FILTER;
    arguments.filter = reject_skipped;
  }
  function(valid.data(), scene.handle, &packet, &arguments);
#else
  rtcInitIntersectContext(&context);
  if (coherent) context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
  if (skipped != nullptr) context.filter = reject_skipped;
  function(valid.data(), scene.handle, &context, &packet);
#endif
}

/// One field of a whole packet.
template <class Batch, class T>
Batch load(const T& first) {
  PerLane<T> values;
  std::memcpy(values.data(), &first, sizeof values);
  return std::bit_cast<Batch>(values);
}

template <class Batch, class T>
void store(Batch batch, T& first) {
  std::memcpy(&first, &batch, sizeof batch);
}

inline void fill(RayPacket& packet, const Rays& rays, Mask active, Float limit) {
  rays.origin.x.store(packet.org_x);
  rays.origin.y.store(packet.org_y);
  rays.origin.z.store(packet.org_z);
  rays.direction.x.store(packet.dir_x);
  rays.direction.y.store(packet.dir_y);
  rays.direction.z.store(packet.dir_z);
  // Where Embree has to split the packet, it knows an inactive ray by this alone.
  select(active, limit, -infinity).store(packet.tfar);
  rays.start.store(packet.tnear);
  Float(0).store(packet.time);
  store(Int(-1), packet.mask[0]);
  store(lane_numbers(), packet.id[0]);
  store(Int(0), packet.flags[0]);
}

/// Replaces those of `hits` that something in the scene comes before, for the `active` rays. A
/// triangle that is in no instance counts as object 0.
inline void intersect(const Scene& scene, const Rays& rays, Mask active, bool coherent,
                      const Skipped* skipped, Hits& hits) {
  RayHitPacket packet;
  auto& hit = packet.hit;
  fill(packet.ray, rays, active, hits.search_limit());
  store(Int(RTC_INVALID_GEOMETRY_ID), hit.geomID[0]);
  store(Int(RTC_INVALID_GEOMETRY_ID), hit.instID[0][0]);
  query(for_lanes(rtcIntersect4, rtcIntersect8, rtcIntersect16), scene, packet, active, coherent,
        skipped, &hits);

  const Int part = load<Int>(hit.geomID[0]);
  if (const Mask on_triangle = !(part < 0); any(on_triangle)) {
    hits.offer({on_triangle, Float::load(packet.ray.tfar), max(load<Int>(hit.instID[0][0]), Int(0)),
                part, load<Int>(hit.primID[0]), Float::load(hit.u), Float::load(hit.v)});
  }
}

inline Mask occluded(const Scene& scene, const Rays& rays, Mask active, bool coherent) {
  RayPacket packet;
  fill(packet, rays, active, min(rays.limit, farthest_hit));
  query(for_lanes(rtcOccluded4, rtcOccluded8, rtcOccluded16), scene, packet, active, coherent,
        nullptr, nullptr);
  return active & (Float::load(packet.tfar) < 0);
}

}  // namespace veneer::embree

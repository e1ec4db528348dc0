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

/// What Embree hands on to the callbacks of a query.
struct Context : PlainContext {
  const Skipped* skipped;  ///< if so, each ray's id is its lane

  static const Context& of(const auto& arguments) {
    return static_cast<const Context&>(*arguments.context);
  }
};

/// A filter that turns down the triangles that its query skips.
void reject_skipped(const RTCFilterFunctionNArguments* arguments);

/// Calls one of Embree's packet queries. Coherent rays run side by side.
template <class Packet>
void query(auto function, const Scene& scene, Packet& packet, Mask active, bool coherent,
           const Skipped* skipped) {
  alignas(64) const PerLane<int> valid = select(active, Int(-1), Int(0)).each();
  Context context;
  context.skipped = skipped;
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

inline void intersect(const Scene& scene, RayHitPacket& packet, Mask active, bool coherent,
                      const Skipped* skipped) {
  query(for_lanes(rtcIntersect4, rtcIntersect8, rtcIntersect16), scene, packet, active, coherent,
        skipped);
}

inline void occluded(const Scene& scene, RayPacket& packet, Mask active, bool coherent) {
  query(for_lanes(rtcOccluded4, rtcOccluded8, rtcOccluded16), scene, packet, active, coherent,
        nullptr);
}

/// One field of a packet of `count` rays. Embree hands a callback the whole packet, or, on a CPU
/// for which it was not built, a ray at a time.
template <class Batch, class T>
Batch load(const T& first, unsigned count = lanes) {
  PerLane<T> values{};
  std::memcpy(values.data(), &first, sizeof(T) * std::min<unsigned>(count, lanes));
  return std::bit_cast<Batch>(values);
}

template <class Batch, class T>
void store(Batch batch, T& first, unsigned count = lanes) {
  std::memcpy(&first, &batch, sizeof(T) * std::min<unsigned>(count, lanes));
}

}  // namespace veneer::embree

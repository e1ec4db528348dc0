#pragma once

// The one place in the benchmark where Embree 3 and 4 differ.

#if VENEER_EMBREE >= 4
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <type_traits>

namespace scalar {

/// Calls an rtcIntersect or rtcOccluded function, whose first arguments are `leading`: the scene,
/// after a packet's mask. `coherent` says that the rays run side by side.
template <class Rays>
void query(auto function, Rays& rays, bool coherent, auto... leading) {
#if VENEER_EMBREE >= 4
  constexpr bool finds_hit = requires { rays.hit; };
  std::conditional_t<finds_hit, RTCIntersectArguments, RTCOccludedArguments> arguments;
  if constexpr (finds_hit) {
    rtcInitIntersectArguments(&arguments);
  } else {
    rtcInitOccludedArguments(&arguments);
  }
  if (coherent) arguments.flags = RTC_RAY_QUERY_FLAG_COHERENT;
  function(leading..., &rays, &arguments);
#else
  RTCIntersectContext context;
  rtcInitIntersectContext(&context);
  if (coherent) context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
  function(leading..., &context, &rays);
#endif
}

}  // namespace scalar

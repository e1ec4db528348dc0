#include "geometry/embree.hpp"

#include "files/error.hpp"

namespace veneer::embree {

RTCDevice device() {
  // Never released: the system reclaims it faster than Embree would.
  static RTCDeviceTy* const shared = rtcNewDevice(nullptr);
  if (shared == nullptr) {
    throw Error("Embree cannot start on this CPU (its error {})",
                static_cast<int>(rtcGetDeviceError(nullptr)));
  }
  return shared;
}

Scene::Scene() : handle(rtcNewScene(device())) {
#if VENEER_EMBREE >= 4
  constexpr RTCSceneFlags filters = RTC_SCENE_FLAG_FILTER_FUNCTION_IN_ARGUMENTS;
#else
  constexpr RTCSceneFlags filters = RTC_SCENE_FLAG_CONTEXT_FILTER_FUNCTION;
#endif
  // In a robust scene, no ray slips between two triangles.
  rtcSetSceneFlags(handle, RTC_SCENE_FLAG_ROBUST | filters);
}

void Scene::attach(RTCGeometry geometry, unsigned id) const {
  rtcCommitGeometry(geometry);
  rtcAttachGeometryByID(handle, geometry, id);
  rtcReleaseGeometry(geometry);
}

void Scene::commit() const {
  rtcCommitScene(handle);
  const RTCError error = rtcGetDeviceError(device());
  if (error == RTC_ERROR_OUT_OF_MEMORY) throw std::bad_alloc();
  if (error != RTC_ERROR_NONE) {
    throw Error("Embree cannot build the scene (its error {})", static_cast<int>(error));
  }
}

void reject_skipped(const RTCFilterFunctionNArguments* arguments) {
  const Context& context = Context::of(*arguments);
  const unsigned n = arguments->N;
  for (unsigned i = 0; i < n; ++i) {
    if (arguments->valid[i] == 0) continue;
    const Mask skips =
        context.skipped->triangle(std::max(static_cast<int>(context.instID[0]), 0),
                                  static_cast<int>(RTCHitN_geomID(arguments->hit, n, i)),
                                  static_cast<int>(RTCHitN_primID(arguments->hit, n, i)));
    if (holds_in(skips, RTCRayN_id(arguments->ray, n, i))) arguments->valid[i] = 0;
  }
}

}  // namespace veneer::embree

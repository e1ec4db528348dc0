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
  rtcSetSceneFlags(handle, RTC_SCENE_FLAG_ROBUST);  // no ray slips between two triangles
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

}  // namespace veneer::embree

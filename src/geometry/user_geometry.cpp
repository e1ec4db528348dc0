#include "geometry/user_geometry.hpp"

namespace veneer {
namespace {

using embree::load;
using embree::store;

template <class Arguments>
const Analytic& shape_of(const Arguments& arguments) {
  return static_cast<const Analytic*>(arguments.geometryUserPtr)[arguments.primID];
}

Rays rays_in(RTCRayN* packet, unsigned n) {
  const auto field = [&](auto first) { return load<Float>(first(packet, n, 0), n); };
  return {{field(RTCRayN_org_x), field(RTCRayN_org_y), field(RTCRayN_org_z)},
          {field(RTCRayN_dir_x), field(RTCRayN_dir_y), field(RTCRayN_dir_z)},
          field(RTCRayN_tfar)};
}

/// Embree may hand over the rays one at a time, and then only their ids tell their lanes.
Mask in_packet_order(Mask by_lane, RTCRayN* packet, unsigned n) {
  unsigned bits = 0;
  for (unsigned i = 0; i < n; ++i)
    bits |= holds_in(by_lane, RTCRayN_id(packet, n, i)) ? 1U << i : 0;
  return mask_of(bits);
}

void bound_shape(const RTCBoundsFunctionArguments* arguments) {
  const Bounds bounds = shape_of(*arguments).instance->bounds().padded();
  const Vec3f low = bounds.low.as<float>();
  const Vec3f high = bounds.high.as<float>();
  *arguments->bounds_o = {low.x, low.y, low.z, 0, high.x, high.y, high.z, 0};
}

void test_shape(const RTCIntersectFunctionNArguments& arguments, unsigned n) {
  RTCRayN* packet = RTCRayHitN_RayN(arguments.rayhit, n);
  const Analytic& shape = shape_of(arguments);
  const Rays rays = rays_in(packet, n);
  const Crossing crossing = shape.crossing(rays);
  Mask nearer = (load<Int>(*arguments.valid, n) == -1) & (crossing.t < rays.limit);
  if (none(nearer)) return;
  if (const Skipped* skipped = embree::Context::of(arguments).skipped; skipped != nullptr)
      [[unlikely]] {
    nearer &= !in_packet_order(skipped->shape(shape.object), packet, n);
  }

  RTCHitN* hit = RTCRayHitN_HitN(arguments.rayhit, n);
  const auto update = [&](unsigned& field, Int value) {
    store(select(nearer, value, load<Int>(field, n)), field, n);
  };
  store(select(nearer, crossing.t, rays.limit), RTCRayN_tfar(packet, n, 0), n);
  update(RTCHitN_instID(hit, n, 0, 0), shape.object);
  update(RTCHitN_geomID(hit, n, 0), 0);
  update(RTCHitN_primID(hit, n, 0), crossing.face);
}

void test_shape(const RTCOccludedFunctionNArguments& arguments, unsigned n) {
  const Rays rays = rays_in(arguments.ray, n);
  const Mask blocked =
      (load<Int>(*arguments.valid, n) == -1) & (shape_of(arguments).crossing(rays).t < rays.limit);
  store(select(blocked, -infinity, rays.limit), RTCRayN_tfar(arguments.ray, n, 0), n);
}

/// Making the usual count a constant turns each copy into one instruction.
template <class Arguments>
[[gnu::flatten]] void callback(const Arguments* arguments) {
  if (arguments->N == lanes) return test_shape(*arguments, lanes);
  test_shape(*arguments, arguments->N);
}

}  // namespace

RTCGeometry user_geometry(std::vector<Analytic>& shapes) {
  RTCGeometry geometry = rtcNewGeometry(embree::device(), RTC_GEOMETRY_TYPE_USER);
  rtcSetGeometryUserPrimitiveCount(geometry, static_cast<unsigned>(shapes.size()));
  rtcSetGeometryUserData(geometry, shapes.data());
  rtcSetGeometryBoundsFunction(geometry, bound_shape, nullptr);
  rtcSetGeometryIntersectFunction(geometry, callback);
  rtcSetGeometryOccludedFunction(geometry, callback);
  return geometry;
}

}  // namespace veneer

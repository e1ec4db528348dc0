#include "geometry/user_geometry.hpp"

namespace veneer {
namespace {

/// The rays of a callback whose packet is as wide as a batch, each in its own lane.
struct WholePacket {
  RTCRayN* rays;
  const int* valid;
  static constexpr unsigned size = lanes;

  Mask active() const { return embree::load<Int>(*valid) == -1; }
  template <class Batch, class T>
  static Batch get(const T& field) {
    return embree::load<Batch>(field);
  }
  template <class Batch, class T>
  static void set(T& field, Mask where, Batch value) {
    embree::store(select(where, value, get<Batch>(field)), field);
  }
};

/// On a CPU for which it was not built, Embree hands over packets of another size.
struct OneRay {
  RTCRayN* rays;
  unsigned size;
  unsigned place;

  int lane() const { return static_cast<int>(RTCRayN_id(rays, size, place)); }
  Mask active() const { return lane_numbers() == lane(); }
  template <class Batch, class T>
  Batch get(const T& field) const {
    return Batch((&field)[place]);
  }
  template <class Batch, class T>
  void set(T& field, Mask where, Batch value) const {
    if (holds_in(where, lane())) (&field)[place] = value[lane()];
  }
};

Rays rays_in(const auto& packet) {
  const auto get = [&](const float& first) { return packet.template get<Float>(first); };
  RTCRayN* rays = packet.rays;
  const unsigned n = packet.size;
  return {{get(RTCRayN_org_x(rays, n, 0)), get(RTCRayN_org_y(rays, n, 0)),
           get(RTCRayN_org_z(rays, n, 0))},
          {get(RTCRayN_dir_x(rays, n, 0)), get(RTCRayN_dir_y(rays, n, 0)),
           get(RTCRayN_dir_z(rays, n, 0))},
          get(RTCRayN_tfar(rays, n, 0))};
}

/// Offers its hits to those of the query, and returns their t, or infinity.
Float find_hits(const Analytic& shape, const Rays& rays, Mask active,
                const embree::Context& context) {
  const Crossing crossing = shape.crossing(rays, active, rays.limit);
  active &= crossing.t < rays.limit;
  if (none(active)) return infinity;
  if (context.skipped != nullptr) [[unlikely]] {
    active &= !context.skipped->shape(shape.object);
    context.hits->prefer_later(active, crossing.t, shape.object, crossing.face);
  }
  context.hits->offer(active, crossing.t, shape.object, crossing.face);
  return select(active, crossing.t, infinity);
}

Float find_hits(const Nested& body, const Rays& rays, Mask active, const embree::Context& context) {
  const Hits hits = body.intersect(rays, active, context.skipped);
  context.hits->offer(hits);
  return select(hits.found, hits.t, infinity);
}

void test(const auto& primitive, const auto& packet,
          const RTCIntersectFunctionNArguments& arguments) {
  const Rays rays = rays_in(packet);
  // A triangle leaves the packet's limit at its very t, with no room for a tie.
  const Float limit =
      end_of_tie(find_hits(primitive, {rays.origin, rays.direction, end_of_tie(rays.limit)},
                           packet.active(), embree::Context::of(arguments)));
  const Mask nearer = limit < rays.limit;
  if (none(nearer)) return;
  packet.set(RTCRayN_tfar(packet.rays, packet.size, 0), nearer, limit);
  packet.set(RTCHitN_geomID(RTCRayHitN_HitN(arguments.rayhit, packet.size), packet.size, 0), nearer,
             Int(RTC_INVALID_GEOMETRY_ID));
}

void test(const auto& primitive, const auto& packet,
          const RTCOccludedFunctionNArguments& /*arguments*/) {
  packet.set(RTCRayN_tfar(packet.rays, packet.size, 0),
             primitive.occluded(rays_in(packet), packet.active()), Float(-infinity));
}

RTCRayN* rays_of(const RTCIntersectFunctionNArguments& arguments) {
  return RTCRayHitN_RayN(arguments.rayhit, arguments.N);
}
RTCRayN* rays_of(const RTCOccludedFunctionNArguments& arguments) { return arguments.ray; }

template <class Primitive>
const Primitive& primitive_of(const auto& arguments) {
  return static_cast<const Primitive*>(arguments.geometryUserPtr)[arguments.primID];
}

template <class Primitive, class Arguments>
[[gnu::noinline]] void test_each_ray(const Arguments& arguments) {
  for (unsigned place = 0; place < arguments.N; ++place) {
    if (arguments.valid[place] == -1)
      test(primitive_of<Primitive>(arguments), OneRay{rays_of(arguments), arguments.N, place},
           arguments);
  }
}

template <class Primitive, class Arguments>
[[gnu::flatten]] void callback(const Arguments* arguments) {
  if (arguments->N != lanes) return test_each_ray<Primitive>(*arguments);
  test(primitive_of<Primitive>(*arguments), WholePacket{rays_of(*arguments), arguments->valid},
       *arguments);
}

template <class Primitive>
void bound(const RTCBoundsFunctionArguments* arguments) {
  const Bounds bounds = primitive_of<Primitive>(*arguments).instance->bounds().padded();
  const Vec3f low = bounds.low.as<float>();
  const Vec3f high = bounds.high.as<float>();
  *arguments->bounds_o = {low.x, low.y, low.z, 0, high.x, high.y, high.z, 0};
}

template <class Primitive>
RTCGeometry geometry_of(std::vector<Primitive>& primitives) {
  RTCGeometry geometry = rtcNewGeometry(embree::device(), RTC_GEOMETRY_TYPE_USER);
  rtcSetGeometryUserPrimitiveCount(geometry, static_cast<unsigned>(primitives.size()));
  rtcSetGeometryUserData(geometry, primitives.data());
  rtcSetGeometryBoundsFunction(geometry, bound<Primitive>, nullptr);
  rtcSetGeometryIntersectFunction(geometry, callback<Primitive>);
  rtcSetGeometryOccludedFunction(geometry, callback<Primitive>);
  return geometry;
}

}  // namespace

RTCGeometry user_geometry(std::vector<Analytic>& shapes) { return geometry_of(shapes); }
RTCGeometry user_geometry(std::vector<Nested>& bodies) { return geometry_of(bodies); }

}  // namespace veneer

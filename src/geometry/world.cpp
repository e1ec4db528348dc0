#include "geometry/world.hpp"
#include "geometry/mesh.hpp"
#include "geometry/user_geometry.hpp"

namespace veneer {
namespace {

RTCGeometry instance_of(const Mesh& mesh, const Affine<float>& to_world) {
  RTCGeometry geometry = rtcNewGeometry(embree::device(), RTC_GEOMETRY_TYPE_INSTANCE);
  rtcSetGeometryInstancedScene(geometry, mesh.hierarchy().handle);
  const auto columns = std::bit_cast<std::array<float, 12>>(to_world);
  rtcSetGeometryTransform(geometry, 0, RTC_FORMAT_FLOAT3X4_COLUMN_MAJOR, columns.data());
  return geometry;
}

/// Embree must never be given a NaN or an enormous number.
Mask is_traceable(const Rays& rays) {
  const Vec3 size = abs(rays.origin) + abs(rays.direction);
  return size.x + size.y + size.z < 1e3f * farthest_hit;
}

void fill(embree::RayPacket& packet, const Rays& rays, Float limit) {
  rays.origin.x.store(packet.org_x);
  rays.origin.y.store(packet.org_y);
  rays.origin.z.store(packet.org_z);
  rays.direction.x.store(packet.dir_x);
  rays.direction.y.store(packet.dir_y);
  rays.direction.z.store(packet.dir_z);
  limit.store(packet.tfar);
  Float(0).store(packet.tnear);
  Float(0).store(packet.time);
  embree::store(Int(-1), packet.mask[0]);
  embree::store(Int(0), packet.flags[0]);
}

}  // namespace

World::World(std::vector<Object> objects, const Vec3d& origin)
    : hierarchy_(std::make_unique<embree::Scene>()) {
  instances_.reserve(objects.size());
  for (Object& object : objects) {
    for (const MaterialPtr& material : object.materials()) traits_ |= material->traits();
    const auto number = static_cast<int>(instances_.size());
    const Instance& instance = instances_.emplace_back(std::move(object), origin);
    if (const auto* analytic = dynamic_cast<const AnalyticShape*>(&instance.shape())) {
      (instance.bounds().empty() ? unbounded_ : bounded_).push_back({&instance, analytic, number});
    } else {
      hierarchy_->attach(
          instance_of(dynamic_cast<const Mesh&>(instance.shape()), instance.to_world()), number);
    }
  }
  if (!bounded_.empty()) hierarchy_->attach(user_geometry(bounded_), bounded_.front().object);
  hierarchy_->commit();
}

World::~World() = default;

Hits World::intersect(const Rays& rays, Mask active, bool coherent) const {
  active &= is_traceable(rays);
  Float t = min(rays.limit, farthest_hit);
  Int object = -1;
  for (const Analytic& plane : unbounded_) {
    const Float candidate = plane.intersect(rays).t;
    object = select(candidate < t, Int(plane.object), object);
    t = min(t, candidate);
  }

  embree::RayHitPacket packet;
  auto& hit = packet.hit;
  fill(packet.ray, rays, t);
  embree::store(Int(RTC_INVALID_GEOMETRY_ID), hit.geomID[0]);
  embree::store(Int(RTC_INVALID_GEOMETRY_ID), hit.instID[0][0]);
  embree::store(Int(0), hit.primID[0]);
  Float(0).store(hit.u);
  Float(0).store(hit.v);
  embree::intersect(*hierarchy_, packet, active, coherent);

  const Int part = embree::load<Int>(hit.geomID[0]);
  object = select(part < 0, object, embree::load<Int>(hit.instID[0][0]));
  return {active & !(object < 0), Float::load(packet.ray.tfar),     object,
          max(part, 0),           embree::load<Int>(hit.primID[0]), Float::load(hit.u),
          Float::load(hit.v)};
}

Mask World::occluded(const Rays& rays, Mask active, bool coherent) const {
  const Float limit = min(rays.limit, farthest_hit);
  Mask blocked(false);
  for (const Analytic& plane : unbounded_) blocked |= plane.intersect(rays).t < limit;

  embree::RayPacket packet;
  fill(packet, rays, limit);
  // Built by GCC 12, as Debian 12's is, Embree can loop for ever on 16 coherent shadow rays that
  // meet an instance: it stores their mask in 16 bits and reads back 64.
  const bool has_instances = bounded_.size() + unbounded_.size() < instances_.size();
  embree::occluded(*hierarchy_, packet, active & is_traceable(rays) & !blocked,
                   coherent && !(lanes == 16 && has_instances));
  return active & (blocked | (Float::load(packet.tfar) < 0));
}

}  // namespace veneer

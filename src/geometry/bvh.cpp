#include "geometry/bvh.hpp"
#include "geometry/mesh.hpp"
#include "geometry/user_geometry.hpp"

namespace veneer {
namespace {

RTCGeometry instance_of(const Mesh& mesh, const Affine<float>& to_world) {
  RTCGeometry geometry = rtcNewGeometry(embree::device(), RTC_GEOMETRY_TYPE_INSTANCE);
  rtcSetGeometryInstancedScene(geometry, mesh.bvh().handle);
  const auto columns = std::bit_cast<std::array<float, 12>>(to_world);
  rtcSetGeometryTransform(geometry, 0, RTC_FORMAT_FLOAT3X4_COLUMN_MAJOR, columns.data());
  return geometry;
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

Bvh::Bvh(std::span<const Instance> instances, std::span<const int> objects)
    : scene_(std::make_unique<embree::Scene>()) {
  Bounds all;
  std::vector<SphereTree::Ball> balls;
  for (const int object : objects) {
    const Instance& instance = instances[object];
    all.add(instance.bounds());
    if (const auto radius = instance.sphere_radius()) {
      balls.push_back({instance.to_world().offset, *radius, object});
    }
    if (const auto* mesh = dynamic_cast<const Mesh*>(&instance.shape())) {
      scene_->attach(instance_of(*mesh, instance.to_world()), object);
      has_meshes_ = true;
    } else {
      analytic_.emplace_back(instance, object);
    }
  }
  if (!analytic_.empty()) scene_->attach(user_geometry(analytic_), analytic_.front().object);
  scene_->commit();
  box_.set(Mask(true), all);
  if (balls.size() == objects.size() && balls.size() >= SphereTree::least_worthwhile) {
    sphere_tree_.emplace(std::move(balls));
  }
}

Bvh::Bvh(Bvh&& other) noexcept = default;
Bvh::~Bvh() = default;

void Bvh::intersect(const Rays& rays, Mask active, bool coherent, Hits& hits,
                    const Skipped* skipped) const {
  if (sphere_tree_ && !coherent && skipped == nullptr)
    return sphere_tree_->intersect(rays, active, hits);

  embree::RayHitPacket packet;
  auto& hit = packet.hit;
  fill(packet.ray, rays, hits.t);
  embree::store(Int(RTC_INVALID_GEOMETRY_ID), hit.geomID[0]);
  embree::store(Int(RTC_INVALID_GEOMETRY_ID), hit.instID[0][0]);
  embree::store(hits.face, hit.primID[0]);
  hits.u.store(hit.u);
  hits.v.store(hit.v);
  if (skipped != nullptr) embree::store(lane_numbers(), packet.ray.id[0]);
  embree::intersect(*scene_, packet, active, coherent, skipped);

  const Int part = embree::load<Int>(hit.geomID[0]);
  const Mask missed = part < 0;
  if (none(!missed)) return;
  hits = {hits.found | !missed,
          Float::load(packet.ray.tfar),
          select(missed, hits.object, embree::load<Int>(hit.instID[0][0])),
          select(missed, hits.part, part),
          embree::load<Int>(hit.primID[0]),
          Float::load(hit.u),
          Float::load(hit.v)};
}

Mask Bvh::occluded(const Rays& rays, Mask active, bool coherent) const {
  if (sphere_tree_ && !coherent) return sphere_tree_->occluded(rays, active);

  embree::RayPacket packet;
  fill(packet, rays, min(rays.limit, farthest_hit));
  // Built by GCC 12, as Debian 12's is, Embree can loop for ever on 16 coherent shadow rays that
  // meet an instance: it stores their mask in 16 bits and reads back 64.
  embree::occluded(*scene_, packet, active, coherent && !(lanes == 16 && has_meshes_));
  return Float::load(packet.tfar) < 0;
}

}  // namespace veneer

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

/// The most that going into an instance's space can multiply a coordinate by.
float stretch_of(const Instance& instance) {
  const auto& [x, y, z, offset] = instance.to_object();
  return largest(abs(x) + abs(y) + abs(z));
}

/// Past this, an ordinary ray could grow too large for Embree's own instances.
constexpr float most_stretch = 1e5f;

}  // namespace

Bvh::Bvh(std::span<const Instance> instances, std::span<const int> objects, bool adds_sphere_tree)
    : scene_(std::make_unique<embree::Scene>()) {
  Bounds all;
  std::vector<SphereTree::Ball> balls;
  for (const int object : objects) {
    const Instance& instance = instances[object];
    all.add(instance.bounds());
    if (adds_sphere_tree)
      balls.push_back({instance.to_world().offset, instance.sphere_radius().value(), object});
    const auto* mesh = dynamic_cast<const Mesh*>(&instance.body());
    if (mesh != nullptr && stretch_of(instance) <= most_stretch) {
      scene_->attach(instance_of(*mesh, instance.to_world()), object);
      largest_ray_ = std::min(largest_ray_, largest_traceable / stretch_of(instance));
      has_meshes_ = true;
    } else if (mesh != nullptr || instance.is_compound()) {
      nested_.emplace_back(instance, object);
    } else {
      analytic_.emplace_back(instance, object);
    }
  }
  if (!analytic_.empty()) scene_->attach(user_geometry(analytic_), analytic_.front().object);
  if (!nested_.empty()) scene_->attach(user_geometry(nested_), nested_.front().object);
  scene_->commit();
  box_.set(Mask(true), all);
  if (adds_sphere_tree) sphere_tree_.emplace(std::move(balls));
}

Bvh::Bvh(Bvh&& other) noexcept = default;
Bvh::~Bvh() = default;

void Bvh::intersect(const Rays& rays, Mask active, bool coherent, Hits& hits,
                    const Skipped* skipped) const {
  if (sphere_tree_ && !coherent && skipped == nullptr)
    return sphere_tree_->intersect(rays, active, hits);
  embree::intersect(*scene_, rays, active, coherent, skipped, hits);
}

Mask Bvh::occluded(const Rays& rays, Mask active, bool coherent) const {
  if (sphere_tree_ && !coherent) return sphere_tree_->occluded(rays, active);

  // Built by GCC 12, as Debian 12's is, Embree can loop for ever on 16 coherent shadow rays that
  // meet an instance: it stores their mask in 16 bits and reads back 64.
  return embree::occluded(*scene_, rays, active, coherent && !(lanes == 16 && has_meshes_));
}

}  // namespace veneer

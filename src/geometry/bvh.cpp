#include "geometry/bvh.hpp"

#include <mutex>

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

struct Bvh::LazyWideBvh {
  std::once_flag once;
  std::optional<WideBvh> tree;
};

Bvh::Bvh(std::span<const Instance> instances, std::span<const int> objects)
    : scene_(std::make_unique<embree::Scene>()) {
  Bounds all;
  for (const int object : objects) {
    const Instance& instance = instances[object];
    all.add(instance.bounds());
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
  if (!has_meshes_ && objects.size() >= WideBvh::least_worthwhile)
    wide_ = std::make_unique<LazyWideBvh>();
}

Bvh::Bvh(Bvh&& other) noexcept = default;
Bvh::~Bvh() = default;

const WideBvh& Bvh::wide() const {
  std::call_once(wide_->once, [this] {
    std::vector<WideBvh::Member> members(analytic_.begin(), analytic_.end());
    members.insert(members.end(), nested_.begin(), nested_.end());
    wide_->tree.emplace(members);
  });
  return wide_->tree.value();
}

void Bvh::intersect(const Rays& rays, Mask active, bool coherent, Hits& hits,
                    const Skipped* skipped) const {
  if (wide_ && !coherent && skipped == nullptr) return wide().intersect(rays, active, hits);
  embree::intersect(*scene_, rays, active, coherent, skipped, hits);
}

Mask Bvh::occluded(const Rays& rays, Mask active, bool coherent) const {
  if (wide_ && !coherent) return wide().occluded(rays, active);

  // Built by GCC 12, as Debian 12's is, Embree can loop for ever on 16 coherent shadow rays that
  // meet an instance: it stores their mask in 16 bits and reads back 64.
  return embree::occluded(*scene_, rays, active, coherent && !(lanes == 16 && has_meshes_));
}

}  // namespace veneer

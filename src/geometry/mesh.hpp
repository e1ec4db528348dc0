#pragma once

#include "geometry/aggregate.hpp"
#include "geometry/facet.hpp"
#include "mesh/closure.hpp"

namespace veneer {

namespace embree {
struct Scene;
}

/// Triangles with a tree of their own. All the objects that name one file share one mesh.
class Mesh : public Shape, public Aggregate {
 public:
  /// `bounds` is measured from the origin of `data`.
  Mesh(MeshData data, const Bounds& bounds);
  ~Mesh() override;

  LocalHit local_hit(const Vec3& point, const Hits& hits, Mask active) const override;
  ShadingGeometry shading_geometry(const LocalHit& local, const DualVec& point, const Hits& hits,
                                   Mask active) const override;
  const TexCoordMapper& own_mapper(int part) const override;
  int part_count() const override { return static_cast<int>(data_.parts.size()); }
  std::vector<Patch> patches(int part) const override;
  std::optional<Vec3d> flat_normal() const override;

  /// A scene's tree mostly holds Embree's own instances of `bvh` instead.
  Hits intersect(const Rays& rays, Mask active, const Skipped* skipped) const override;
  /// As `local_hit`, but with the front on the side from which the vertices run anticlockwise.
  LocalHit hit_as_wound(const Hits& hits, Mask active) const;

  /// Worked out when it is first wanted, which must be while the scene is read.
  const Closure& closure() const;

  std::size_t triangle_count() const;
  const MeshData& data() const { return data_; }
  const embree::Scene& bvh() const { return *bvh_; }

 private:
  MeshData data_;
  std::unique_ptr<embree::Scene> bvh_;
  mutable std::optional<Closure> closure_;
};

}  // namespace veneer

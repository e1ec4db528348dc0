#pragma once

#include "geometry/facet.hpp"
#include "mesh/mesh_data.hpp"

namespace veneer {

namespace embree {
struct Scene;
}

/// The triangles of one file. Every object that names the file is an instance of this.
class Mesh : public Shape {
 public:
  /// `bounds` is measured from the origin of `data`.
  Mesh(MeshData data, const Bounds& bounds);
  ~Mesh() override;

  LocalHit local_hit(const Vec3& point, const Hits& hits, Mask active) const override;
  Detail detail(const LocalHit& local, const DualVec& point, const Hits& hits,
                Mask active) const override;
  const TexCoordMapper& own_mapper(int part) const override;
  int part_count() const override { return static_cast<int>(data_.parts.size()); }
  std::vector<Patch> patches(int part) const override;
  std::optional<Vec3d> flat_normal() const override;

  std::size_t triangle_count() const;
  const MeshData& data() const { return data_; }
  const embree::Scene& bvh() const { return *bvh_; }

 private:
  MeshData data_;
  std::unique_ptr<embree::Scene> bvh_;
};

}  // namespace veneer

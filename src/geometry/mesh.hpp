#pragma once

#include "geometry/facet.hpp"
#include "mesh/mesh_data.hpp"

namespace veneer {

namespace embree {
struct Scene;
}

/// The triangles of one file. Every object that names the file is an instance of this.
class Mesh final : public Shape {
 public:
  Mesh(MeshData data, const Bounds& bounds, AssetCache& assets);
  ~Mesh() override;

  LocalHit local_hit(const Vec3& point, const Hits& hits, Mask active) const override;
  Detail detail(const LocalHit& local, const DualVec& point, const Hits& hits,
                Mask active) const override;
  const TexCoordMapper& own_mapper(int part) const override;
  std::span<const MaterialPtr> own_materials() const override { return materials_; }

  const MeshData& data() const { return data_; }
  const embree::Scene& bvh() const { return *bvh_; }

 private:
  MeshData data_;
  std::vector<MaterialPtr> materials_;
  std::unique_ptr<embree::Scene> bvh_;
};

/// A mesh file's material as one of veneer's.
MaterialPtr material_from_file(const MeshMaterial& material, bool has_vertex_colors,
                               AssetCache& assets);

}  // namespace veneer

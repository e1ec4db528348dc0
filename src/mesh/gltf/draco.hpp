#pragma once

#include "mesh/gltf/accessor.hpp"

namespace draco {
class Mesh;
}

namespace veneer::gltf {

/// The triangles that a primitive's KHR_draco_mesh_compression holds.
class DracoMesh {
 public:
  DracoMesh(Document& document, const Property& extension);
  ~DracoMesh();

  std::vector<Corners> triangles() const;
  /// Nothing if the attribute is not compressed, and so is read as usual.
  std::optional<Table> attribute(std::string_view name, const Accessor& accessor) const;

 private:
  Document& document_;
  Property extension_;
  std::unique_ptr<draco::Mesh> mesh_;
};

}  // namespace veneer::gltf

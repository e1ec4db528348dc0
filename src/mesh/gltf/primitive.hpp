#pragma once

#include "mesh/gltf/draco.hpp"

namespace veneer::gltf {

/// The triangles and vertices of one primitive of a mesh, in the mesh's own space.
class Primitive {
 public:
  /// Whether it is made of triangles, and not of points or lines.
  static bool is_surface(const Property& primitive);

  /// `weights` are those of its morph targets.
  Primitive(Document& document, Property primitive, Property weights);

  const Property& property() const { return primitive_; }
  const std::vector<Corners>& triangles() const { return triangles_; }
  const Table& positions() const { return positions_; }

  /// With the morph targets applied. It is empty if the primitive has no such attribute.
  Table attribute(std::string_view name, std::size_t least_width, std::size_t most_width) const;

 private:
  void apply_morph_targets(std::string_view name, Table& table) const;
  void read_triangles();
  void keep_used_vertices();

  Document& document_;
  Property primitive_;
  Property weights_;
  std::unique_ptr<DracoMesh> draco_;
  std::size_t stored_vertices_ = 0;
  std::vector<std::uint32_t> used_vertices_;  ///< empty if all are kept
  Table positions_;
  std::vector<Corners> triangles_;
};

}  // namespace veneer::gltf

#pragma once

#include <functional>

#include "geometry/mesh.hpp"

namespace veneer {

/// Gathers the triangles of a shape that works them out itself.
class MeshBuilder {
 public:
  struct Vertex {
    Vec3d position;  ///< from the shape's centre
    Vec3d normal;
    Vec3d uvw;
  };

  std::uint32_t add(const Vertex& vertex);
  void add(const Corners& triangle) { part_.positions.corners.push_back(triangle); }
  /// A sheet of `columns` by `rows` cells. Seen from its front, columns run to the right and rows
  /// up.
  void add_grid(int columns, int rows, const std::function<Vertex(int column, int row)>& vertex_at);

  const std::vector<Triple>& positions() const { return part_.positions.values; }

  /// `name` is what `probe` calls its mapping. It is closed if it has a volume.
  std::shared_ptr<const Shape> finish(std::string_view name, const Vec3d& center,
                                      std::optional<double> volume);

 private:
  MeshPart part_;
};

}  // namespace veneer

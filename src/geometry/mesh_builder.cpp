#include "geometry/mesh_builder.hpp"
#include "mesh/triple.hpp"

namespace veneer {
namespace {

class BuiltMesh final : public Mesh {
 public:
  BuiltMesh(MeshData data, const Bounds& bounds, std::string_view name,
            std::optional<double> volume)
      : Mesh(std::move(data), bounds), mapper_(given_mapper(name)), volume_(volume) {}

  const TexCoordMapper& own_mapper(int /*part*/) const override { return *mapper_; }
  bool is_closed() const override { return volume_.has_value(); }
  std::optional<double> volume() const override { return volume_; }

  std::size_t pieces_made() const override {
    constexpr std::size_t for_embrees_scene = 200;
    return triangle_count() + for_embrees_scene;
  }

 private:
  MapperPtr mapper_;
  std::optional<double> volume_;
};

}  // namespace

std::uint32_t MeshBuilder::add(const Vertex& vertex) {
  part_.positions.values.push_back(to_triple(vertex.position));
  part_.normals.values.push_back(to_triple(vertex.normal));
  part_.uvws.values.push_back(to_triple(vertex.uvw));
  return static_cast<std::uint32_t>(positions().size() - 1);
}

void MeshBuilder::add_grid(int columns, int rows,
                           const std::function<Vertex(int, int)>& vertex_at) {
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      const std::uint32_t here = add(vertex_at(column, row));
      if (row == 0 || column == 0) continue;
      const std::uint32_t below = here - columns - 1;
      for (const Corners& triangle :
           {Corners{below - 1, below, here}, Corners{below - 1, here, here - 1}}) {
        if (length(area_vector(positions(), triangle)) > 0) add(triangle);
      }
    }
  }
}

std::shared_ptr<const Shape> MeshBuilder::finish(std::string_view name, const Vec3d& center,
                                                 std::optional<double> volume) {
  const Bounds bounds = bounds_of(positions());
  MeshData data{.origin = center};
  data.parts.push_back(std::move(part_));
  return std::make_shared<BuiltMesh>(std::move(data), bounds, name, volume);
}

}  // namespace veneer

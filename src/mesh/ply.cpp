#include <algorithm>
#include <cmath>

#include "mesh/colors.hpp"
#include "mesh/limits.hpp"
#include "mesh/ply_format.hpp"
#include "mesh/polygon.hpp"
#include "mesh/readers.hpp"
#include "mesh/triple.hpp"

namespace veneer {
namespace {

/// A place among an element's properties, if it has the one wanted.
using Column = std::optional<std::size_t>;
using Columns = std::array<Column, 3>;

Column column_of(const PlyElement& element, std::initializer_list<std::string_view> names) {
  for (std::size_t i = 0; i < element.properties.size(); ++i) {
    if (std::ranges::find(names, element.properties[i].name) != names.end()) return i;
  }
  return std::nullopt;
}

Columns color_columns(const PlyElement& element) {
  return {column_of(element, {"red", "r", "diffuse_red"}),
          column_of(element, {"green", "g", "diffuse_green"}),
          column_of(element, {"blue", "b", "diffuse_blue"})};
}

/// Floats run from 0 to 1, unless they are bytes in disguise.
void decode_ply_colors(std::vector<Triple>& colors, const PlyType& type) {
  const float full = type.full_scale > 0 ? type.full_scale : full_scale_of(colors);
  for (Triple& color : colors) color = decode_srgb(color, full);
}

class PlyReader {
 public:
  PlyReader(std::string bytes, MeshImport& import)
      : import_(import), file_(import.path(), std::move(bytes)) {}

  RawMesh read() {
    for (const PlyElement& element : file_.elements()) {
      check_mesh_size(import_.path(), element.name == "vertex" ? element.count : 0,
                      element.name == "face" ? element.count : 0);
    }
    for (const PlyElement& element : file_.elements()) {
      row_.assign(element.properties.size(), {});
      if (element.name == "vertex" && mesh_.positions.values.empty()) {
        read_vertices(element);
      } else if (element.name == "face" && mesh_.positions.corners.empty()) {
        read_faces(element);
      } else if (element.name == "tristrips" && mesh_.positions.corners.empty()) {
        read_strips(element);
      } else {
        for (std::size_t i = 0; i < element.count; ++i) read_row(element);
      }
    }
    add_materials();
    return std::move(mesh_);
  }

 private:
  void read_row(const PlyElement& element) {
    for (std::size_t column = 0; column < row_.size(); ++column) {
      const PlyProperty& property = element.properties[column];
      const std::size_t length = file_.next_length(property);
      if (length > 2 * max_face_corners && element.name != "tristrips") throw too_many_corners();
      row_[column].clear();
      for (std::size_t i = 0; i < length; ++i) row_[column].push_back(file_.next(*property.type));
    }
  }

  Error too_many_corners() const {
    return file_.error(fmt::format("a list is over the limit of {} corners", max_face_corners));
  }

  double scalar(const Column& column) const {
    return column && !row_[*column].empty() ? row_[*column][0] : 0;
  }

  Vec3d vector(const Columns& columns) const {
    return {scalar(columns[0]), scalar(columns[1]), scalar(columns[2])};
  }
  Triple triple(const Columns& columns) const { return to_triple(vector(columns)); }

  void read_vertices(const PlyElement& element) {
    const auto find = [&](auto... names) { return column_of(element, {names...}); };
    const Columns position{find("x"), find("y"), find("z")};
    const Columns normal{find("nx", "normal_x"), find("ny", "normal_y"), find("nz", "normal_z")};
    const Columns uvw{find("u", "s", "texture_u", "texture_s"),
                      find("v", "t", "texture_v", "texture_t"), find("w", "texture_w")};
    const Columns color = color_columns(element);
    if (!position[0] || !position[1]) throw import_.error("its vertices have no x and y");

    for (std::size_t i = 0; i < element.count; ++i) {
      read_row(element);
      mesh_.positions.values.push_back(import_.placed(vector(position)));
      if (!is_finite(mesh_.positions.values.back())) {
        throw file_.error(fmt::format("vertex {} is not finite", i));
      }
      if (normal[0]) mesh_.normals.values.push_back(triple(normal));
      if (uvw[0] && uvw[1]) mesh_.uvws.values.push_back(triple(uvw));
      if (color[0]) mesh_.colors.values.push_back(triple(color));
    }
    if (color[0]) decode_ply_colors(mesh_.colors.values, *element.properties[*color[0]].type);
  }

  void read_faces(const PlyElement& element) {
    const Column indices = column_of(element, {"vertex_indices", "vertex_index"});
    const Column uvs = column_of(element, {"texcoord"});
    const Column picture = column_of(element, {"texnumber"});
    const Columns color = mesh_.colors.values.empty() ? color_columns(element) : Columns{};
    if (element.count == 0) return;
    if (!indices) throw import_.error("its faces have no vertex_indices");
    if (uvs) mesh_.uvws = {};

    for (std::size_t i = 0; i < element.count; ++i) {
      read_row(element);
      const std::vector<Corners>& triangles = add_face(row_[*indices]);
      const std::size_t total = mesh_.positions.corners.size();
      check_mesh_size(import_.path(), 0, total);
      if (uvs) add_face_uvs(row_[*uvs], triangles);
      if (picture) mesh_.materials.resize(total, picture_index(scalar(picture)));
      if (color[0]) {
        const auto index = static_cast<std::uint32_t>(i);
        mesh_.colors.values.push_back(triple(color));
        mesh_.colors.corners.resize(total, {index, index, index});
      }
    }
    if (color[0]) decode_ply_colors(mesh_.colors.values, *element.properties[*color[0]].type);
  }

  /// An index of −1 ends one strip and starts the next.
  void read_strips(const PlyElement& element) {
    const Column indices = column_of(element, {"vertex_indices", "vertex_index"});
    if (!indices) throw import_.error("its triangle strips have no vertex_indices");
    for (std::size_t i = 0; i < element.count; ++i) {
      read_row(element);
      row_[*indices].push_back(-1);
      for (const double index : row_[*indices]) {
        if (index != -1) {
          face_.push_back(vertex_at(index));
          continue;
        }
        check_mesh_size(
            import_.path(), 0,
            mesh_.positions.corners.size() + std::max<std::size_t>(face_.size(), 2) - 2);
        append_strip(face_, mesh_.positions.corners);
        face_.clear();
      }
    }
  }

  std::uint32_t vertex_at(double index) const {
    const std::size_t vertices = mesh_.positions.values.size();
    if (index != std::floor(index) || index < 0 || index >= static_cast<double>(vertices)) {
      throw file_.error(
          fmt::format("a face uses vertex {}, but there are {}, counted from 0", index, vertices));
    }
    return static_cast<std::uint32_t>(index);
  }

  /// Returns the face's triangles as places in it.
  const std::vector<Corners>& add_face(const std::vector<double>& indices) {
    if (indices.size() < 3) throw file_.error("a face has fewer than 3 corners");
    if (indices.size() > max_face_corners) throw too_many_corners();
    face_.clear();
    for (const double index : indices) face_.push_back(vertex_at(index));
    const std::vector<Corners>& triangles = triangulator_.cut(face_, mesh_.positions.values);
    for (const Corners& places : triangles) mesh_.positions.corners.push_back(pick(face_, places));
    return triangles;
  }

  void add_face_uvs(const std::vector<double>& pairs, const std::vector<Corners>& triangles) {
    MeshAttribute& uvws = mesh_.uvws;
    if (pairs.size() != 2 * face_.size()) {
      uvws.corners.resize(mesh_.positions.corners.size(), no_corners);
      return;
    }
    const auto first = static_cast<std::uint32_t>(uvws.values.size());
    for (std::size_t i = 0; i < pairs.size(); i += 2) {
      uvws.values.push_back(to_triple({pairs[i], pairs[i + 1], 0}));
    }
    for (const auto& [a, b, c] : triangles) {
      uvws.corners.push_back({first + a, first + b, first + c});
    }
  }

  std::uint32_t picture_index(double number) const {
    const bool is_known = number >= 0 && number < static_cast<double>(file_.picture_names().size());
    return is_known ? static_cast<std::uint32_t>(number) : 0;
  }

  void add_materials() {
    for (const std::string& name : file_.picture_names()) {
      MeshMaterial material = plain_material(!mesh_.colors.values.empty());
      const auto place = [&] { return import_.path().string(); };
      if (const auto image = import_.options().materials
                                 ? import_.picture(import_.path().parent_path(), name, place)
                                 : nullptr) {
        material.color = white;
        material.color_map = {image};
      }
      import_.add_material(material);
    }
    if (file_.picture_names().empty()) {
      import_.add_material(plain_material(!mesh_.colors.values.empty()));
    }
  }

  MeshImport& import_;
  PlyFile file_;
  std::vector<std::vector<double>> row_;  ///< the values of each property of one item
  std::vector<std::uint32_t> face_;
  Triangulator triangulator_;
  RawMesh mesh_;
};

}  // namespace

RawMesh read_ply(std::string bytes, MeshImport& import) {
  return PlyReader(std::move(bytes), import).read();
}

}  // namespace veneer

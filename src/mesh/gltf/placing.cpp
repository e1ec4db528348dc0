#include "mesh/gltf/placing.hpp"
#include "mesh/tangents.hpp"

namespace veneer::gltf {
namespace {

/// For each vertex, the blend of its joints' transforms. Empty if it is not bound to any.
std::vector<Transform> skinning_of(const Primitive& primitive, std::span<const Transform> joints,
                                   Document& document) {
  std::vector<Transform> blends;
  std::vector<double> totals(joints.empty() ? 0 : primitive.positions().size());
  for (int set = 0; !joints.empty(); ++set) {
    const Table numbers = primitive.attribute(fmt::format("JOINTS_{}", set), 4, 4);
    const Table weights = primitive.attribute(fmt::format("WEIGHTS_{}", set), 4, 4);
    if (numbers.values.empty() || weights.values.empty()) break;
    if (set == 0) document.charge_memory(totals.size() * sizeof(Transform));
    blends.resize(totals.size(), joints.front());
    for (std::size_t i = 0; i < weights.values.size(); ++i) {
      const double number = numbers.values[i];
      const double weight = weights.values[i];
      if (!(weight > 0)) continue;
      if (!(number >= 0 && number < static_cast<double>(joints.size())))
        throw primitive.property().error(fmt::format(
            "uses joint {}, but its skin has {}, counted from 0", number, joints.size()));
      // A running mean, since quantised weights need not add up to 1.
      totals[i / 4] += weight;
      Transform& blend = blends[i / 4];
      for (const auto column : {&Transform::x, &Transform::y, &Transform::z, &Transform::offset})
        blend.*column += (joints[static_cast<std::size_t>(number)].*column - blend.*column) *
                         (weight / totals[i / 4]);
    }
  }
  return blends;
}

/// The attributes that a transform changes.
struct Vertices {
  const Table& positions;
  Table normals;
  Table tangents;

  void add(std::size_t vertex, const Transform& transform, RawMesh& mesh,
           const MeshImport& import) const {
    mesh.positions.values.push_back(import.placed(transform.point(positions.vector(vertex))));
    if (!is_finite(mesh.positions.values.back())) throw import.error("a vertex is not finite");
    if (normals.values.empty()) return;
    // Normals go by the inverse transpose, which is the cofactors over the determinant.
    const Transform cofactors{cross(transform.y, transform.z), cross(transform.z, transform.x),
                              cross(transform.x, transform.y)};
    const Vec3d normal = normals.vector(vertex);
    mesh.normals.values.push_back(
        to_triple(normalize(cofactors.vector(normal)) * (determinant(transform) < 0 ? -1.0 : 1.0)));
    if (tangents.values.empty()) return;
    const Vec3d tangent = tangents.vector(vertex);
    const Vec3d bitangent = cross(normal, tangent) * (tangents[vertex][3] < 0 ? -1.0 : 1.0);
    mesh.tangents.values.push_back(to_triple(normalize(transform.vector(tangent))));
    mesh.bitangents.values.push_back(to_triple(normalize(transform.vector(bitangent))));
  }
};

/// Sets an attribute that is the same for each copy.
template <class Convert>
void repeat(const Table& table, std::size_t copies, MeshAttribute& attribute, Convert convert) {
  attribute.values.reserve(table.size() * copies);
  for (std::size_t i = 0; i < table.size() * copies; ++i)
    attribute.values.push_back(convert(table[i % table.size()]));
}

void add_coordinates(const Primitive& primitive, const AddedMaterial& material, std::size_t copies,
                     RawMesh& mesh, MeshImport& import) {
  const auto add = [&](std::size_t set, MeshAttribute& uvws) {
    // glTF's v runs down the picture.
    repeat(primitive.attribute(fmt::format("TEXCOORD_{}", set), 2, 2), copies, uvws, [](auto uv) {
      return Triple{uv[0], 1 - uv[1], 0};
    });
  };
  add(0, mesh.uvws);
  for (const std::size_t set : material.uv_sets) {
    if (set == 0) continue;
    mesh.more_uvws.resize(set);
    add(set, mesh.more_uvws.back());
    if (mesh.more_uvws.back().values.empty())
      import.warn(fmt::format(
          "a picture needs TEXCOORD_{}, which its mesh lacks, so it takes the first set", set));
  }
}

void add_colors(const Primitive& primitive, const AddedMaterial& material, std::size_t copies,
                RawMesh& mesh) {
  const Table colors = primitive.attribute("COLOR_0", 3, 4);
  repeat(colors, copies, mesh.colors, [](auto color) {
    return Triple{color[0], color[1], color[2]};
  });
  if (colors.width == 4 && material.uses_alpha)
    repeat(colors, copies, mesh.alphas, [](auto color) {
      return Triple{color[3], color[3], color[3]};
    });
}

/// In glTF a triangle's winding says which side is its front. Elsewhere its normals do, so any that
/// lean behind it are mirrored to the front.
void keep_normals_in_front(RawMesh& mesh) {
  auto& [normals, corners] = mesh.normals;
  for (std::size_t face = 0; !normals.empty() && face < mesh.positions.corners.size(); ++face) {
    const Vec3d front = normalize(area_vector(mesh.positions.values, mesh.positions.corners[face]));
    for (std::size_t corner = 0; corner < 3; ++corner) {
      const Vec3d normal = to_vec(normals[mesh.positions.corners[face][corner]]);
      if (!(dot(normal, front) < 0)) continue;
      if (corners.empty()) corners = mesh.positions.corners;
      corners[face][corner] = static_cast<std::uint32_t>(normals.size());
      normals.push_back(to_triple(normal - front * (2 * dot(normal, front))));
    }
  }
}

}  // namespace

RawMesh placed(const Primitive& primitive, const AddedMaterial& material,
               std::span<const Transform> placements, std::span<const Transform> joints,
               Document& document) {
  MeshImport& import = document.import();
  const Vertices vertices{primitive.positions(), primitive.attribute("NORMAL", 3, 3),
                          material.uses_tangents ? primitive.attribute("TANGENT", 4, 4) : Table{}};
  const std::vector<Transform> skinning = skinning_of(primitive, joints, document);
  const std::size_t count = vertices.positions.size();
  const std::size_t copies = skinning.empty() ? placements.size() : 1;
  if (copies > 1)
    document.charge_memory(copies * count * (3 + material.uv_sets.size()) * sizeof(Triple));

  RawMesh mesh;
  mesh.material = material.index;
  mesh.crease_degrees = 0;  // glTF says that a mesh without normals is flat
  mesh.positions.values.reserve(copies * count);
  mesh.positions.corners.reserve(copies * primitive.triangles().size());
  for (std::size_t copy = 0; copy < copies; ++copy) {
    const auto transform_at = [&](std::size_t vertex) -> const Transform& {
      return skinning.empty() ? placements[copy] : skinning[vertex];
    };
    for (std::size_t vertex = 0; vertex < count; ++vertex)
      vertices.add(vertex, transform_at(vertex), mesh, import);
    const auto first = static_cast<std::uint32_t>(copy * count);
    for (auto [a, b, c] : primitive.triangles()) {
      if (determinant(transform_at(a)) < 0) std::swap(b, c);
      mesh.positions.corners.push_back({first + a, first + b, first + c});
    }
  }
  add_coordinates(primitive, material, copies, mesh, import);
  add_colors(primitive, material, copies, mesh);
  keep_normals_in_front(mesh);
  const std::optional<MeshPicture>& normal_map =
      import.data().materials[material.index].normals.picture;
  if (normal_map && mesh.tangents.values.empty()) make_tangents(mesh, *normal_map);
  return mesh;
}

}  // namespace veneer::gltf

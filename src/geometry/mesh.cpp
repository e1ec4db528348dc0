#include "geometry/mesh.hpp"
#include "files/asset_cache.hpp"
#include "geometry/embree.hpp"
#include "mesh/mesh_file.hpp"

namespace veneer {
namespace {

Bounds bounds_of(const MeshData& data) {
  Bounds bounds;
  for (const MeshPart& part : data.parts) {
    for (const auto& [x, y, z] : part.positions.values) bounds.add(Vec3d{x, y, z});
  }
  return bounds;
}

/// Rounded to floats, so that taking it from a vertex and adding it back mostly loses nothing.
Vec3d center_of(const Bounds& bounds) { return bounds.center().as<float>().as<double>(); }

/// The triangles that some lanes hit, all in one part.
struct HitTriangles {
  const MeshPart& part;
  PerLane<int> indices;

  HitTriangles(const MeshData& data, const Hits& hits, Mask active)
      : part(data.parts[hits.part[first_lane(active)]]),
        indices(select(active, hits.face, Int(0)).each()) {}

  std::optional<AtVertices> values(const MeshAttribute& attribute) const {
    if (attribute.values.empty()) return std::nullopt;
    const auto& corners = attribute.corners.empty() ? part.positions.corners : attribute.corners;
    std::array<PerLane<float>, 9> by_vertex_and_axis;
    for (int lane = 0; lane < lanes; ++lane) {
      const Corners triangle = corners[indices[lane]];
#pragma GCC unroll 9
      for (int i = 0; i < 9; ++i) {
        by_vertex_and_axis[i][lane] = attribute.values[triangle[i / 3]][i % 3];
      }
    }
    return std::bit_cast<AtVertices>(by_vertex_and_axis);
  }

  Facet facet(const Hits& hits) const {
    return {*values(part.positions), values(part.normals), hits.u, hits.v};
  }
};

std::shared_ptr<const Mesh> load_mesh(const std::filesystem::path& path,
                                      const MeshOptions& options) {
  MeshData data = read_mesh(path, options);
  const Bounds bounds = bounds_of(data);
  if (!bounds.within(farthest_point)) {
    throw Error("\"{}\" has a vertex beyond the limit of ±{:g}", path.string(), farthest_point);
  }
  return std::make_shared<Mesh>(std::move(data), bounds);
}

std::shared_ptr<const Shape> make_mesh(const Params& params) {
  AssetCache& assets = *params.surroundings().assets;
  const auto& path = params.get<std::filesystem::path>("filename");
  const MeshOptions options{.smooth = params.flag("smooth"),
                            .materials = !params.surroundings().has_material};
  try {
    const std::string name =
        fmt::format("{} {} {}", std::filesystem::weakly_canonical(path).string(), options.smooth,
                    options.materials);
    return *assets.get<std::shared_ptr<const Mesh>>(name, [&] { return load_mesh(path, options); });
  } catch (const Error& error) {
    throw KeyError("filename", "{}", error.what());
  }
}

}  // namespace

Mesh::Mesh(MeshData data, const Bounds& bounds)
    : Shape(center_of(bounds), bounds.transformed(translation(-center_of(bounds)))),
      data_(std::move(data)),
      bvh_(std::make_unique<embree::Scene>()) {
  const Vec3f middle = center().as<float>();
  for (unsigned number = 0; MeshPart & part : data_.parts) {
    auto& [vertices, triangles] = part.positions;
    for (Triple& p : vertices) p = {p[0] - middle.x, p[1] - middle.y, p[2] - middle.z};
    // Embree reads the vertices in place, 16 bytes at a time, and so a little past the last.
    vertices.reserve(vertices.size() + 1);
    RTCGeometry geometry = rtcNewGeometry(embree::device(), RTC_GEOMETRY_TYPE_TRIANGLE);
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                               vertices.data(), 0, sizeof(Triple), vertices.size());
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                               triangles.data(), 0, sizeof(Corners), triangles.size());
    bvh_->attach(geometry, number++);
  }
  bvh_->commit();
}

Mesh::~Mesh() = default;

LocalHit Mesh::local_hit(const Vec3& /*point*/, const Hits& hits, Mask active) const {
  return HitTriangles(data_, hits, active).facet(hits).local_hit();
}

Detail Mesh::detail(const LocalHit& local, const DualVec& point, const Hits& hits,
                    Mask active) const {
  const HitTriangles hit(data_, hits, active);
  return hit.facet(hits).detail(local, point, hit.values(hit.part.uvws),
                                hit.values(hit.part.colors));
}

const TexCoordMapper& Mesh::own_mapper(int part) const {
  return data_.parts[part].uvws.values.empty() ? identity_mapper() : vertex_mapper();
}

std::size_t Mesh::triangle_count() const {
  std::size_t count = 0;
  for (const MeshPart& part : data_.parts) count += part.positions.corners.size();
  return count;
}

std::vector<Patch> Mesh::patches(int part) const {
  const MeshPart& source = data_.parts[part];
  const auto at_corners = [&](const MeshAttribute& attribute, int face) {
    std::array<Vec3d, 3> values{};
    for (std::size_t i = 0; i < values.size() && !attribute.values.empty(); ++i) {
      const auto& [x, y, z] = attribute.values[source.corners_of(attribute)[face][i]];
      values[i] = {x, y, z};
    }
    return values;
  };
  std::vector<Patch> triangles;
  triangles.reserve(source.positions.corners.size());
  for (int face = 0; face < std::ssize(source.positions.corners); ++face) {
    const auto [a, b, c] = at_corners(source.normals, face);
    triangles.push_back(triangle_patch(at_corners(source.positions, face), a + b + c, face));
  }
  return triangles;
}

std::optional<double> Mesh::volume() const {
  double area = 0;
  Vec3d vector_area{0, 0, 0};  // which is 0 for a closed surface
  double volume = 0;
  for (const MeshPart& part : data_.parts) {
    const auto vertex = [&](std::uint32_t index) {
      const auto& [x, y, z] = part.positions.values[index];
      return Vec3d{x, y, z};
    };
    for (const auto& [a, b, c] : part.positions.corners) {
      const Vec3d face = cross(vertex(b) - vertex(a), vertex(c) - vertex(a)) * 0.5;
      area += length(face);
      vector_area += face;
      volume += dot(face, vertex(a)) / 3;
    }
  }
  // Scanned models often have small holes.
  if (length(vector_area) > 0.05 * area) return std::nullopt;
  return std::abs(volume);
}

template <>
Type<Shape> declare<Shape, "mesh">() {
  return {
      make_mesh,
      {.summary = "Triangles from a file, with its own materials unless `material` is given. Its "
                  "own mapping is vertex if the file has coordinates, and otherwise uvw = xyz.",
       .example = R"({"type": "mesh", "filename": "../scenes/meshes/rabbit.obj",
 "material": {"type": "wood", "preset": "oak"}, "transform": [{"scale": 1.4}]})",
       .keys = {
           {"filename", Kind::file, required, "OBJ, PLY, STL, glTF or GLB"},
           {"smooth", Kind::flag, "true",
            "shade with the file's normals, or with generated ones; otherwise show the facets"},
           choice("emission_side", R"("both")", "the sides that glow, for the file's own materials",
                  {"both", "front"}),
       }}};
}

}  // namespace veneer

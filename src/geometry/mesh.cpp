#include "geometry/mesh.hpp"
#include "files/asset_cache.hpp"
#include "geometry/bounding_box.hpp"
#include "geometry/embree.hpp"
#include "mesh/measures.hpp"
#include "mesh/mesh_file.hpp"
#include "mesh/triple.hpp"

namespace veneer {
namespace {

Bounds bounds_of(const MeshData& data) {
  Bounds bounds;
  for (const MeshPart& part : data.parts) bounds.add(veneer::bounds_of(part.positions.values));
  return bounds;
}

/// Rounded to floats, so that taking it from a vertex and adding it back mostly loses nothing.
Vec3d center_of(const Bounds& bounds) { return bounds.center().as<float>().as<double>(); }

MeshFaces faces_at(const MeshData& data, const Hits& hits, Mask active) {
  return {select(active, hits.face, Int(0)).each(), &data.parts[hits.part[first_lane(active)]]};
}

Facet facet_of(const MeshFaces& faces, const Hits& hits) {
  return {*faces.values(faces.part->positions), faces.values(faces.part->normals), hits.u, hits.v};
}

std::shared_ptr<const Mesh> load_mesh(const std::filesystem::path& path,
                                      const MeshOptions& options) {
  MeshData data = read_mesh(path, options);
  const Bounds bounds = bounds_of(data);
  if (!bounds.transformed(translation(data.origin)).within(farthest_point)) {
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
    : Shape(data.origin + center_of(bounds), bounds.transformed(translation(-center_of(bounds)))),
      data_(std::move(data)),
      bvh_(std::make_unique<embree::Scene>()) {
  const Vec3f middle = center_of(bounds).as<float>();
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
  return facet_of(faces_at(data_, hits, active), hits).local_hit();
}

LocalHit Mesh::hit_as_wound(const Hits& hits, Mask active) const {
  const MeshFaces faces = faces_at(data_, hits, active);
  return Facet{*faces.values(faces.part->positions), std::nullopt, hits.u, hits.v}.local_hit();
}

Hits Mesh::intersect(const Rays& rays, Mask active, const Skipped* skipped) const {
  const RebasedRays near(rays, bounds());
  Hits hits = Hits::none_within(min(near.rays.limit, largest_traceable));
  active &= is_traceable(near.rays) & (near.rays.start < hits.t);
  if (any(active)) embree::intersect(*bvh_, near.rays, active, false, skipped, hits);
  hits.t = near.original_t(hits.t);
  hits.runner_up = infinity;
  return hits;
}

ShadingGeometry Mesh::shading_geometry(const LocalHit& local, const DualVec& point,
                                       const Hits& hits, Mask active) const {
  const MeshFaces faces = faces_at(data_, hits, active);
  ShadingGeometry shading =
      facet_of(faces, hits).shading_geometry(local, point, faces.values(faces.part->uvws));
  shading.triangle->faces = faces;
  return shading;
}

const TexCoordMapper& Mesh::own_mapper(int part) const {
  return data_.parts[part].uvws.values.empty() ? identity_mapper() : vertex_mapper();
}

const Closure& Mesh::closure() const {
  if (!closure_) closure_ = closure_of(data_.parts);
  return *closure_;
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
      values[i] = to_vec(attribute.values[source.corners_of(attribute)[face][i]]);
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

std::optional<Vec3d> Mesh::flat_normal() const {
  return normal_if_flat(data_.parts, flat_thickness * bounds().radius());
}

template <>
Type<Shape> declare<Shape, "mesh">() {
  return {
      make_mesh,
      {.summary = "A triangle mesh from a file. It uses the file's materials unless `material` is "
                  "given. Its default mapping is `vertex` if the file has texture coordinates; if "
                  "it has none, (u, v, w) = (x, y, z).",
       .example = R"({"type": "mesh", "filename": "../scenes/meshes/rabbit.obj",
 "material": {"type": "wood", "preset": "oak"}, "transform": [{"scale": 1.4}]})",
       .keys = {
           {"filename", Kind::file, required,
            "the mesh file, in OBJ, PLY, STL, glTF or GLB format"},
           {"smooth", Kind::flag, "true",
            "shade smoothly with the file's normals, or with generated ones if it has none; false "
            "shows flat triangles"},
           choice("emission_side", R"("both")",
                  "which sides of a triangle emit light, when the file's own materials are used",
                  {"both", "front"}),
           {"use_camera", Kind::flag, no_default,
            "use a camera from the glTF file; any keys in the scene's `camera` override its "
            "values"},
           {"camera_number", Kind::integer, "1",
            "which of the file's cameras to use, counted from 1 in the order of its nodes; giving "
            "this implies `use_camera`",
            from_to(1, largest_number)},
           {"use_lights", Kind::flag, no_default, "add the lights in the glTF file to the scene"},
           {"light_intensity", Kind::number, "1", "multiplies the intensity of the file's lights",
            not_negative},
       }}};
}

}  // namespace veneer

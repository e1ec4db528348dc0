// The scene files of Dartmouth's darts, in the spellings of 2022 and of 2024. Its solid textures
// lie in world space, so each surface that can be is written there, with no transform.

#include <fstream>

#include "files/find.hpp"
#include "scene/import/darts_materials.hpp"
#include "scene/import/darts_transform.hpp"

namespace veneer {
namespace {

/// The scale of a transform that keeps a sphere round.
std::optional<double> even_scale_of(const Transform& transform) {
  const double scale = length(transform.x);
  const Vec3d products = transform.transposed(transform.x) - Vec3d{scale * scale, 0, 0};
  const Vec3d more{dot(transform.y, transform.y) - scale * scale,
                   dot(transform.z, transform.z) - scale * scale, dot(transform.y, transform.z)};
  const bool is_even =
      largest(abs(products) + abs(more)) < 1e-9 * scale * scale && determinant(transform) > 0;
  return is_even ? std::optional(scale) : std::nullopt;
}

class DartsSurfaces {
 public:
  DartsSurfaces(DartsMaterials& materials, Reader& reader)
      : materials_(materials), reader_(reader) {}

  void add(const Node& node, const Transform& outer) {
    Fields fields(node, "surface", reader_);
    fields.ignore("name");
    const std::string_view type = fields.text("type");
    const Transform transform = darts_transform(fields.find("transform"), reader_).then(outer);
    if (type == "group" || type == "bbh") {
      fields.ignore({"split method", "split_method", "max leaf size", "max_leaf_size"});
      return read_each(fields.items("children"), [&](const Node& child) { add(child, transform); });
    }
    if (type != "sphere" && type != "quad" && type != "triangle" && type != "mesh")
      return fields.leave_all_out(
          fmt::format("the surface {} is left out, because it is unknown", in_quotes(type)));
    const std::optional<Transform> back = inverse(transform);
    if (!back) fields.fail(R"(this surface's "transform" squashes it flat)");
    fields.leave_out({"medium", "media", "medium interface"}, "veneer has no fog or smoke");

    const DartsMaterials::Converted material = materials_.material(fields.need("material"));
    Draft object = type == "sphere"     ? sphere(fields, transform, material.reads_uv)
                   : type == "quad"     ? quad(fields, transform)
                   : type == "triangle" ? triangle(fields, transform, *back)
                                        : mesh(fields, transform);
    if (material.reads_position && object.find("transform") != nullptr && !material.reads_uv)
      object.add("mapping", Draft::object({{"type", "planar"},
                                           {"origin", back->offset},
                                           {"u", back->x},
                                           {"v", back->y},
                                           {"w", back->z}}));
    if (material.reads_position && material.reads_uv &&
        (object.find("transform") != nullptr || type == "sphere"))
      fields.warn(
          "a material with both a picture and a solid texture is only approximated on this "
          "surface");
    // A negative radius turns a sphere inside out, which makes a hollow in glass.
    const bool is_hollow = type == "sphere" && fields.number("radius", 1) < 0;
    if (is_hollow && !material.ior)
      fields.warn("a negative radius is only approximated, by a sphere that faces outward");
    object.add("material",
               is_hollow && material.ior ? darts_dielectric(1 / *material.ior) : material.slot);
    objects.add(std::move(object).from(node.span));
  }

  Draft objects = Draft::list();

 private:
  static Draft as_steps(const Transform& transform) {
    if (transform.is_identity()) return {};
    const bool is_upright = transform.x == Vec3d{transform.x.x, 0, 0} &&
                            transform.y == Vec3d{0, transform.y.y, 0} &&
                            transform.z == Vec3d{0, 0, transform.z.z};
    if (!is_upright) return Draft::list({Draft::step(transform)});
    const Vec3d scale{transform.x.x, transform.y.y, transform.z.z};
    return Draft::list(
        {only_if(scale != Vec3d::all(1), Draft::object({{"scale", Draft::color(scale)}})),
         only_if(transform.offset != Vec3d::all(0),
                 Draft::object({{"translate", transform.offset}}))});
  }

  /// Its north is +z, and its u starts at +x.
  static Draft sphere(Fields& fields, const Transform& transform, bool reads_uv) {
    const double radius = std::abs(fields.number("radius", 1));
    if (radius == 0) fields.fail_at("radius", R"("radius" cannot be 0)");
    const std::optional<double> scale = even_scale_of(transform);
    const Transform frame = scale ? transform : Transform{};
    return Draft::object(
        {{"type", "sphere"},
         {"center", only_if(scale.has_value(), transform.offset)},
         {"radius", radius * scale.value_or(1)},
         {"transform", only_if(!scale, as_steps(transform))},
         {"mapping",
          only_if(reads_uv,
                  Draft::object({{"type", "spherical"}, {"pole", frame.z}, {"seam", frame.x}}))}});
  }

  /// It lies in the xy plane, round the origin, and faces +z.
  static Draft quad(Fields& fields, const Transform& transform) {
    const Vec3d size = fields.vector("size", Kind::scale, Vec3d::all(1));
    const bool is_mirrored = determinant(transform) < 0;
    const Transform frame = is_mirrored ? Transform{} : transform;
    return Draft::object({{"type", "quad"},
                          {"origin", frame.point(Vec3d{-size.x / 2, -size.y / 2, 0})},
                          {"u", frame.x * size.x},
                          {"v", frame.y * size.y},
                          {"transform", only_if(is_mirrored, as_steps(transform))}});
  }

  Draft triangle(Fields& fields, const Transform& transform, const Transform& back) {
    const auto corners = [&](const Node* node, Kind kind, auto moved) {
      if (node == nullptr) return Draft();
      const Value read = reader_.plain().read(*node, {node->key, kind, required, ""});
      Draft list = Draft::list();
      for (const Vec3d& corner : std::get<std::vector<Vec3d>>(read)) list.add(moved(corner));
      return std::move(list).from(node->span);
    };
    return Draft::object(
        {{"type", "triangle"},
         {"vertices", corners(&fields.need("positions"), Kind::corners,
                              [&](const Vec3d& point) { return Draft(transform.point(point)); })},
         {"normals", corners(fields.find("normals"), Kind::corners,
                             [&](const Vec3d& normal) { return Draft(back.transposed(normal)); })},
         {"uvs", corners(fields.find("uvs"), Kind::corner_uvs, [](const Vec3d& uv) {
            return Draft::list({uv.x, uv.y});
          })}});
  }

  Draft mesh(Fields& fields, const Transform& transform) {
    const std::string file(fields.text("filename"));
    const Span& where = fields.need("filename").span;
    const std::string prefix(fields.text("material prefix", ""));
    fields.ignore("vertex colorspace");
    // darts shows facets unless the file has normals, and takes the names after usemtl from the
    // scene.
    bool has_normals = false;
    std::error_code ignored;
    const auto path = find_file(where.source->folders().front(), file);
    std::ifstream obj(path && is_regular_file(*path, ignored) ? *path : "");
    for (std::string line; std::getline(obj, line);) {
      has_normals |= line.starts_with("vn ");
      if (line.starts_with("usemtl ") &&
          materials_.has(prefix + line.substr(7, line.find_last_not_of(" \r") - 6)))
        fields.warn(
            R"(the materials that this mesh's file names are left out, and all of it has its "material")");
    }
    if (!has_normals && determinant(transform) < 0)
      fields.warn(
          "a mirrored mesh with no normals is only approximated: darts turns it inside out, which "
          "matters if it glows or is glass");
    return Draft::object({{"type", "mesh"},
                          {"filename", Draft(file).from(where)},
                          {"smooth", only_if(!has_normals, false)},
                          {"transform", as_steps(transform)}});
  }

  DartsMaterials& materials_;
  Reader& reader_;
};

Draft darts_camera(Fields& fields, Reader& reader) {
  const Transform frame = darts_transform(fields.find("transform"), reader);
  if (!even_scale_of(frame))
    fields.warn(R"(a camera whose "transform" stretches or mirrors it is only approximated)");
  if (length(frame.z) == 0 || length(frame.y) == 0)
    fields.fail(R"(this camera's "transform" squashes it flat)");
  const double focus = fields.number({"focus distance", "fdist"}, 1, positive);
  const double radius = fields.number("aperture", 0, not_negative) +
                        fields.number("aperture diameter", 0, not_negative) / 2;
  // Far from the origin, a near point would give the direction in too few digits.
  Vec3d target = frame.offset - normalize(frame.z) * std::max(length(frame.offset), 1.0);
  Vec3d up = normalize(frame.y);
  if (const Node* step = fields.find("transform"); step != nullptr && step->find("at") != nullptr) {
    Fields own(*step, "transform", reader);  // the user's own numbers read better
    own.ignore("from");
    target = own.vector("at", Kind::per_axis);
    up = own.vector("up", Kind::direction, Vec3d{0, 1, 0});
  }
  return Draft::object(
             {{"position", frame.offset},
              {"look_at", target},
              {"up", up},
              {"vertical_fov", fields.number({"vertical fov", "vfov"}, 90, above_zero_to(179.9))},
              {"lens_radius", only_if(radius > 0, radius * length(frame.x))},
              {"focus_distance", only_if(radius > 0, focus * length(frame.z))}})
      .from(fields.span());
}

/// darts counts the ray that reaches a lamp as a bounce, and veneer does not.
int darts_max_depth(const Node* node, Reader& reader) {
  constexpr int usual_bounces = 64;
  if (node == nullptr) return usual_bounces - 1;
  Fields fields(*node, "integrator", reader);
  const std::string_view type = fields.text("type");
  if (!type.starts_with("path tracer")) {
    fields.leave_all_out(
        fmt::format("the integrator {} is left out, and the scene is path-traced{}",
                    in_quotes(type), type == "normals" ? "; --aov normal shows normals" : ""));
    return usual_bounces - 1;
  }
  fields.ignore({"recursive", "russian roulette", "power"});  // they change only the noise
  const int bounces = fields.whole_number("max bounces", usual_bounces, not_negative);
  if (bounces == 0)
    fields.warn("a path tracer with no bounces is only approximated, by one with direct light");
  return std::clamp(bounces - 1, 0, 256);
}

int darts_spp(const Node* node, Reader& reader) {
  if (node == nullptr) return 1;
  Fields fields(*node, "sampler", reader);
  fields.ignore({"type", "seed", "jitter"});  // they change only the noise
  return fields.whole_number("samples", 1, from_to(1, 65536));
}

}  // namespace

bool is_darts_scene(const Node& root) {
  // A veneer scene that calls its objects "surfaces" needs a hint, and is not one of these.
  const auto has_any = [](const Node* node, std::initializer_list<std::string_view> keys) {
    return node != nullptr && std::ranges::any_of(keys, [&](std::string_view key) {
             return node->find(key) != nullptr;
           });
  };
  const Node* camera = root.find("camera");
  if (root.find("surfaces") == nullptr && !has_any(&root, {"sampler", "accelerator"})) return false;
  const Node* materials = root.find("materials");  // darts has a list, and veneer has names
  if ((materials != nullptr && materials->is(Node::Type::object)) ||
      has_any(&root, {"objects", "render", "lights", "ambient", "include", "$schema", "version",
                      "variables", "shapes", "test"}) ||
      has_any(camera, {"position", "look_at", "vertical_fov", "horizontal_fov", "lens_radius",
                       "focus_distance"}))
    return false;
  return camera != nullptr || has_any(&root, {"sampler", "accelerator", "integrator"});
}

Draft import_darts_scene(const Node& root, const ImportTools& tools) {
  Reader& reader = tools.reader;
  Fields fields(root, "scene", reader);
  fields.ignore({"accelerator", "name"});
  fields.leave_out("media", "veneer has no fog or smoke");
  Draft render = Draft::object({{"integrator", "path"}});
  Draft camera;
  Diagnostics::attempt([&] {
    Fields keys(fields.need("camera"), "camera", reader);
    const Vec3d size = keys.vector("resolution", Kind::scale, Vec3d::all(512));
    const Node* given = keys.find("resolution");
    render.add("resolution",
               Draft::list({size.x, size.y}).from(given != nullptr ? given->span : Span{}));
    camera = darts_camera(keys, reader);
  });
  Diagnostics::attempt([&] { render.add("spp", darts_spp(fields.find("sampler"), reader)); });
  Diagnostics::attempt(
      [&] { render.add("max_depth", darts_max_depth(fields.find("integrator"), reader)); });

  Vec3d background = Vec3d::all(0.2);
  if (const Node* given = fields.find("background");
      given != nullptr && given->is(Node::Type::object)) {
    fields.leave_out("background", "only a plain colour is understood");
  } else {
    Diagnostics::attempt(
        [&] { background = fields.vector("background", Kind::per_axis, background); });
  }
  DartsMaterials materials(reader);
  read_each(fields.items("materials"), [&](const Node& node) { materials.define(node); });
  DartsSurfaces surfaces(materials, reader);
  read_each(fields.items("surfaces"), [&](const Node& node) { surfaces.add(node, {}); });

  Draft scene = Draft::object({{"render", render},
                               {"camera", camera},
                               {"background", Draft::color(background)},
                               {"lights", Draft::list()}});
  if (!materials.named.empty()) scene.add("materials", std::move(materials.named));
  scene.add("objects", std::move(surfaces.objects));
  return std::move(scene).from(root.span);
}

}  // namespace veneer

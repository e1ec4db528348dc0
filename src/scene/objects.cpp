#include "scene/objects.hpp"
#include "files/huge_pages.hpp"
#include "geometry/mesh.hpp"
#include "material/from_file.hpp"
#include "scene/blocks.hpp"
#include "scene/limits.hpp"

namespace veneer {
namespace {

class ObjectReader {
 public:
  /// What groups hand down.
  struct Inherited {
    Object object{};
    Unmapped unmapped{};
    int depth = 0;
  };

  ObjectReader(Reader& reader, std::set<std::filesystem::path>& files)
      : reader_(reader), diagnostics_(reader.diagnostics()), files_(files) {}

  void read_list(const Node* list, const Inherited& outer) {
    for (const Node& node : reader_.children(list, Node::Type::list)) {
      Diagnostics::attempt([&] { read(node, outer); });
    }
  }

  void expect(std::size_t count) {
    reserve_large(list_.objects, std::min(count, limits::objects));
    reserve_large(list_.sources, std::min(count, limits::objects));
  }

  ObjectList take() { return std::move(list_); }

 private:
  void read(const Node& node, Inherited here) {
    const Type<Shape>& type = object_types()[reader_.type_of(node, "object", declarations_)];
    reader_.surroundings().has_material = here.object.material || node.find("material") != nullptr;
    std::optional<Params> params;
    reader_.take_unmapped_textures();
    if (Diagnostics::attempt([&] { params = reader_.block(node, type.declaration, true); })) {
      inherit(here, *params);
    }

    if (type.make == nullptr) {  // a group's children are checked even if it has errors itself
      if (++here.depth > limits::group_nesting) {
        diagnostics_.fail(node.span, "groups are nested deeper than the limit of {} levels",
                          limits::group_nesting);
      }
      read_list(node.find("objects"), here);
    } else if (!params) {
      check_shape_alone(node, type);
    } else {
      here.object.shape = reader_.checked(node, [&] { return type.make(*params); });
      if (const auto* mesh = dynamic_cast<const Mesh*>(here.object.shape.get())) {
        report_on_mesh(*mesh, *node.find("filename"), here);
        list_.stage.add(*mesh, here.object.transform, *params, node, diagnostics_);
        if (!here.object.material) {
          here.object.part_materials =
              materials_of(*mesh, params->chosen<EmissionSide>("emission_side"));
        }
      }
      if (type.declaration.name == "box")
        advise_once(node, advice_for_box(here.object, here.unmapped));
      if (here.object.shape->bounds().empty() && here.object.material &&
          here.object.material->traits().displaces)
        advise_once(node,
                    "a plane has no end, so its displacement is drawn as a bump; use a quad for "
                    "real relief");
      add(node, type.declaration.name, std::move(here.object));
    }
  }

  void advise_once(const Node& object, std::string_view advice) {
    if (!advice.empty() && advice_given_.insert(advice).second)
      diagnostics_.warn(object.find("type")->span, advice);
  }

  /// A fault in an object's material should not hide one in its shape or its file.
  void check_shape_alone(Node node, const Type<Shape>& type) {
    std::vector<Node> keys(node.children.begin(), node.children.end());
    std::erase_if(keys, [](const Node& child) {
      return child.key == "material" || child.key == "transform" || child.key == "mapping";
    });
    node.children = keys;
    reader_.checked(node, [&] { return type.make(reader_.block(node, type.declaration, true)); });
  }

  void inherit(Inherited& here, const Params& params) {
    here.object.transform = params.get<Transform>("transform").then(here.object.transform);
    if (params.has("mapping")) here.object.mapping = params.get<MapperPtr>("mapping");
    if (params.has("material")) {
      here.object.material = params.get<MaterialPtr>("material");
      here.unmapped = reader_.take_unmapped_textures();
    }
  }

  void add(const Node& node, std::string_view type, Object object) {
    const Bounds bounds = object.bounds();
    const Bounds unit = Bounds::around_origin({1, 1, 1});
    const auto undone = inverse(object.transform);
    if (!undone || !unit.transformed({undone->x, undone->y, undone->z}).within(farthest_point)) {
      diagnostics_.fail(node.span, "its transforms shrink this object to nothing");
    }
    if (!bounds.within(farthest_point) ||
        !unit.transformed(object.from_center()).within(farthest_point)) {
      diagnostics_.fail(node.span, "this object reaches beyond the limit of ±{:g}", farthest_point);
    }
    planes_ += bounds.empty() ? 1 : 0;
    if (planes_ > limits::planes || list_.objects.size() == limits::objects) {
      diagnostics_.stop(
          node.span,
          fmt::format("the scene is over the limit of {} objects, of which {} may be planes",
                      limits::objects, limits::planes));
    }
    if (!object.material && !object.part_materials) object.material = plain_grey_;
    list_.traits |= traits_of_all(object.materials());
    if (object.material && object.material->traits().is_medium && !bounds.empty()) {
      if (const auto normal = object.flat_normal())
        list_.flat_glass.push_back({list_.objects.size(), *normal, node.span});
    }
    list_.bounds.add(bounds);
    list_.objects.push_back(std::move(object));
    list_.sources.push_back({type, node.span.place(), node.span.line()});
  }

  using Materials = std::shared_ptr<const std::vector<MaterialPtr>>;

  Materials materials_of(const Mesh& mesh, EmissionSide side) {
    Materials& materials = file_materials_[{&mesh, side}];
    if (!materials) {
      materials = std::make_shared<std::vector<MaterialPtr>>(
          materials_from_file(mesh.data(), side, *reader_.surroundings().assets));
    }
    return materials;
  }

  void report_on_mesh(const Mesh& mesh, const Node& filename, const Inherited& here) {
    const MeshData& data = mesh.data();
    if (!meshes_seen_.emplace(&mesh, here.unmapped.image).second) return;
    files_.insert(data.files.begin(), data.files.end());
    for (const std::string& warning : data.warnings) diagnostics_.warn(filename.span, warning);
    const auto lacks_uvs = [&](const MeshPart& part) {
      if (!part.uvws.values.empty()) return false;
      if (here.object.material || part.material >= data.materials.size())
        return here.unmapped.image;
      const std::optional<MeshPicture>& picture = data.materials[part.material].color_map;
      return picture && picture->uv_set == 0;
    };
    if (!here.object.mapping && std::ranges::any_of(data.parts, lacks_uvs)) {
      diagnostics_.warn(
          filename.span,
          R"(this mesh has no UV texture coordinates, so its image is projected along z; give )"
          R"(the object a "mapping", or put the image in a "triplanar" texture)");
    }
  }

  Reader& reader_;
  Diagnostics& diagnostics_;
  std::set<std::filesystem::path>& files_;
  std::vector<const Declaration*> declarations_ = declarations_of(object_types());
  MaterialPtr plain_grey_ = reader_.material(reader_.built_in(R"({"type": "lambertian"})"), {});
  std::set<std::pair<const Mesh*, bool>> meshes_seen_;
  std::map<std::pair<const Mesh*, EmissionSide>, Materials> file_materials_;
  std::set<std::string_view> advice_given_;
  std::size_t planes_ = 0;
  ObjectList list_;
};

}  // namespace

ObjectList read_objects(const Node* list, Reader& reader, std::set<std::filesystem::path>& files) {
  ObjectReader objects(reader, files);
  if (list != nullptr) objects.expect(list->children.size());
  objects.read_list(list, {});
  return objects.take();
}

}  // namespace veneer

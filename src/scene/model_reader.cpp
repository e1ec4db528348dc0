#include "scene/model_reader.hpp"
#include "files/huge_pages.hpp"
#include "geometry/mesh.hpp"
#include "material/from_file.hpp"
#include "scene/blocks.hpp"
#include "scene/cameras_and_lights.hpp"
#include "scene/scoped.hpp"

namespace veneer {
namespace {

CsgTerm::Operation operation_of(Holder holder) {
  switch (holder) {
    case Holder::unite: return CsgTerm::Operation::unite;
    case Holder::intersect: return CsgTerm::Operation::intersect;
    case Holder::subtract: return CsgTerm::Operation::subtract;
    default: return CsgTerm::Operation::none;
  }
}

}  // namespace

ModelReader::ModelReader(Reader& reader, const Node* shapes, Expansion& expansion,
                         std::set<std::filesystem::path>& files)
    : reader_(reader),
      diagnostics_(reader.diagnostics()),
      expansion_(expansion),
      files_(files),
      declarations_(declarations_of(object_types())),
      plain_grey_(std::make_shared<std::vector<MaterialPtr>>(
          1, reader.material(reader.built_in(R"({"type": "lambertian"})"), {}))) {
  define_shapes(shapes);
}

std::shared_ptr<const Model> ModelReader::read_all(const Node& root) {
  const auto all = std::make_shared<Model>(Model{&root});
  add_members(*all, root.find("objects"));
  for (auto& entry : definitions_) Diagnostics::attempt([&] { reading_of(entry.second); });
  return all;
}

Placed ModelReader::object(const Node& node) {
  return once_for_all_copies(shared_objects_, node, [&] { return read_anew(node); });
}

Placed ModelReader::read_anew(const Node& node) {
  hint_at_instance(node);
  const std::size_t number = reader_.type_of(node, "object", declarations_);
  const Declaration& declaration = *declarations_[number];
  const bool has_right_keys = reader_.has_right_keys(node, declaration, true);
  // A fault in an object's material should not hide one in its shape, or in what it holds.
  Placed placed;
  const bool is_placed = read_placement(node, placed);
  const ScopedValue is_given_material(is_given_material_,
                                      is_given_material_ || node.find("material") != nullptr);

  if (number < types_of<Shape>().size()) {
    const Type<Shape>& type = types_of<Shape>()[number];
    if (has_right_keys) {
      placed.model = once_for_all_copies(shared_models_, node, [&] { return shape(node, type); });
    } else {
      reader_.values(node, type.declaration);
    }
  } else {
    const ScopedValue nesting(nesting_, nesting_ + 1);
    check_nesting(node, nesting_);
    const auto kind = static_cast<Holder>(number - types_of<Shape>().size());
    if (kind == Holder::instance) {
      placed = instance(node, placed);
    } else {
      placed.model = once_for_all_copies(shared_models_, node,
                                         [&] { return holder(node, kind, declaration); });
    }
  }
  if (!has_right_keys || !is_placed) throw Abandoned{};
  return placed;
}

void ModelReader::check_nesting(const Node& node, int depth) const {
  if (depth > limits::group_nesting)
    diagnostics_.fail(node.span, "objects are nested deeper than the limit of {} levels",
                      limits::group_nesting);
}

bool ModelReader::read_placement(const Node& node, Placed& placed) {
  bool is_sound = true;
  for (const Key& key : placement_keys().keys) {
    const Node* given = node.find(key.name);
    if (given == nullptr) continue;
    is_sound &= Diagnostics::attempt([&] {
      const auto [value, unmapped] = once_for_all_copies(shared_values_, *given, [&] {
        reader_.take_unmapped_textures();
        Value read = reader_.value(*given, key);
        return std::pair(std::move(read), reader_.take_unmapped_textures());
      });
      if (key.kind == Kind::transform) placed.transform = std::get<Transform>(value);
      if (key.kind == Kind::mapping) placed.mapping = std::get<MapperPtr>(value);
      if (key.kind == Kind::material)
        std::tie(placed.material, placed.unmapped) =
            std::pair(std::get<MaterialPtr>(value), unmapped);
    });
  }
  return is_sound;
}

ModelReader::ModelPtr ModelReader::shape(const Node& node, const Type<Shape>& type) {
  reader_.surroundings().has_material = is_given_material_;
  Params keys = reader_.values(node, type.declaration);
  const auto model =
      std::make_shared<Model>(Model{&node, type.declaration.name, {.shapes = 1, .objects = 1}});
  model->shape = reader_.checked(node, [&] { return type.make(keys); });
  reader_.pass_on_warnings(node);
  expansion_.add_pieces(model->shape->pieces_made(), node.span);
  model->part_materials = plain_grey_;
  model->totals.needs_own_place = model->shape->bounds().empty();
  if (keys.declares("filename")) add_mesh_file(*model, std::move(keys));
  model->totals.of_bare_shapes = traits_of_all(*model->part_materials);
  return model;
}

void ModelReader::add_mesh_file(Model& model, Params keys) {
  const Node& node = *model.node;
  const MeshData& data = dynamic_cast<const Mesh&>(*model.shape).data();
  if (meshes_seen_.insert(model.shape.get()).second) {
    files_.insert(data.files.begin(), data.files.end());
    for (const std::string& warning : data.warnings)
      diagnostics_.warn(node.find("filename")->span, warning);
  }
  if (!is_given_material_) {
    Materials& materials = file_materials_[{model.shape.get(), keys.chosen<int>("emission_side")}];
    if (!materials) {
      materials = std::make_shared<std::vector<MaterialPtr>>(materials_from_file(
          data, keys.chosen<EmissionSide>("emission_side"), *reader_.surroundings().assets));
    }
    model.part_materials = materials;
  }
  model.totals.needs_own_place =
      CamerasAndLights::asks_for_lights(keys) || CamerasAndLights::asks_for_camera(keys, node);
  model.mesh_keys = std::make_unique<Params>(std::move(keys));
}

ModelReader::ModelPtr ModelReader::holder(const Node& node, Holder kind,
                                          const Declaration& declaration) {
  const auto model = std::make_shared<Model>(
      Model{.node = &node, .type = declaration.name, .operation = operation_of(kind)});
  if (kind == Holder::repeat) {
    add_copies(*model, declaration);
  } else {
    add_members(*model, node.find("objects"));
  }
  check_nesting(node, model->totals.depth);
  if (!model->is_csg()) return model;
  if (const Node* list = node.find("objects");
      list != nullptr && list->is(Node::Type::list) && list->children.empty()) {
    diagnostics_.fail(
        list->span, R"(this {} has nothing to work on; list its solids in "objects"{})",
        declaration.name, kind == Holder::subtract ? ", with the one that is to be cut first" : "");
  }
  if (model->totals.shapes > limits::shapes_in_csg) {
    diagnostics_.fail(node.span,
                      "this {} is made of {:.0f} shapes, which is over the limit of {:.0f}",
                      declaration.name, model->totals.shapes, limits::shapes_in_csg);
  }
  return model;
}

void ModelReader::add_members(Model& model, const Node* list) {
  const std::span<const Node> nodes = reader_.children(list, Node::Type::list);
  reserve_large(model.members, nodes.size());
  for (const Node& node : nodes) {
    Diagnostics::attempt([&] { add_member(model, object(node), node); });
  }
}

void ModelReader::add_member(Model& model, Placed member, const Node& node) {
  model.totals.add(member);
  check_total(model.totals.shapes, node);
  if (!reader_.variables().indices().empty()) expansion_.add_copy(node.span);
  model.members.push_back(std::move(member));
}

void ModelReader::check_total(double shapes, const Node& node) const {
  if (shapes > limits::shapes_in_all) {
    diagnostics_.stop(node.span, fmt::format("with this, instances and repeats expand to {:.0f} "
                                             "shapes, which is over the limit of {:.0f}",
                                             shapes, limits::shapes_in_all));
  }
}

}  // namespace veneer

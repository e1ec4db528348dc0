#include "scene/objects.hpp"
#include "files/huge_pages.hpp"
#include "geometry/group.hpp"
#include "scene/model_reader.hpp"
#include "scene/shape_checks.hpp"

namespace veneer {
namespace {

/// One tree over all the shapes is the quickest to trace, so up to this many they are all written
/// out.
constexpr double most_written_out = 20'000;

/// Turns models into the objects that rays meet.
class ObjectBuilder {
 public:
  ObjectBuilder(Reader& reader, Expansion& expansion)
      : diagnostics_(reader.diagnostics()),
        expansion_(expansion),
        checks_(diagnostics_),
        emission_lights_(reader.surroundings().emission_lights) {}

  ObjectList build(const Model& scene) {
    if (scene.totals.objects > most_written_out) count_uses(scene);
    const auto expected = static_cast<std::size_t>(uses_.empty() ? scene.totals.objects : 0);
    reserve_large(list_.objects,
                  std::min(std::max(expected, scene.members.size()), limits::objects));
    reserve_large(list_.sources, list_.objects.capacity());
    Target all{list_.objects};
    write_out(scene, {}, all);
    return std::move(list_);
  }

 private:
  /// What an object inherits from the groups, repeats and instances that hold it.
  struct Inherited {
    Transform transform{};
    MaterialPtr material{};
    MapperPtr mapping{};
    // These also pass into a compound, for the sake of advice.
    std::optional<Unmapped> unmapped{};
    bool has_mapping = false;

    bool is_reused = false;
    std::shared_ptr<const ObjectSource> placed_by{};

    Inherited then(const Placed& member) const {
      return {member.transform.then(transform),
              member.material ? member.material : material,
              member.mapping ? member.mapping : mapping,
              member.material ? member.unmapped : unmapped,
              has_mapping || member.mapping,
              is_reused,
              placed_by};
    }
    Inherited within_compound() const { return {.unmapped = unmapped, .has_mapping = has_mapping}; }
  };

  /// The scene's list of objects, or that of a shared group.
  struct Target {
    std::vector<Object>& objects;
    const Model* group = nullptr;
    int next_number = 0;
  };

  void count_uses(const Model& model) {
    for (const Placed& member : model.members) {
      const Model& inner = *member.model;
      if (!inner.shape && !inner.is_csg() && ++uses_[&inner] == 1) count_uses(inner);
    }
  }

  /// Lamps, glass and displacement are worked out for each place by itself.
  bool is_worth_sharing(const Model& model, const Inherited& here, const Target& target) const {
    const MaterialTraits traits = model.totals.traits_with(here.material);
    if (!here.is_reused || model.totals.objects < 2 || model.totals.needs_own_place ||
        traits.transmits || traits.displaces || (traits.emits && emission_lights_))
      return false;
    // This keeps groups within groups few, since each level slows every ray that enters it.
    return target.group == nullptr ||
           (model.totals.objects >= 16 && 4 * model.totals.objects <= target.group->totals.objects);
  }

  void write_out(const Model& holder, const Inherited& outer, Target& target) {
    double spent_before = 0;
    for (int copy = -1; const Placed& member : holder.members) {
      ++copy;
      if (member.model->totals.shapes == 0) continue;
      // The first copy also pays for what all of them share.
      if (copy == 1) spent_before = expansion_.spent();
      if (copy == 2 && holder.is_repeat())
        expansion_.check_projected(expansion_.spent() - spent_before, holder.members.size(),
                                   holder.starts_evenly(), holder.node->span);
      expansion_.add_placing(holder.node->span);
      Inherited here = outer.then(member);
      if (target.group == nullptr && holder.is_repeat())
        here.placed_by =
            std::make_shared<ObjectSource>(source_of(*holder.node, holder.type, here, copy));
      if (target.group == nullptr && member.instance != nullptr)
        here.placed_by =
            std::make_shared<ObjectSource>(source_of(*member.instance, "instance", here));
      const Node& node = member.instance != nullptr ? *member.instance : *member.model->node;
      if (!Diagnostics::attempt([&] { place(*member.model, node, here, target); }) &&
          holder.is_repeat())
        return;
    }
  }

  void place(const Model& model, const Node& node, Inherited& here, Target& target) {
    std::shared_ptr<const Body> body = model.shape;
    if (!body) {
      const auto uses = uses_.find(&model);
      here.is_reused = here.is_reused || (uses != uses_.end() && uses->second > 1);
      if (!model.is_csg() && !is_worth_sharing(model, here, target))
        return write_out(model, here, target);
      body = compound_of(model, here);
    }
    const int number = target.next_number;
    target.next_number += model.is_csg() ? 1 : static_cast<int>(model.totals.objects);
    if (!body) return;
    Object object = object_of(model, std::move(body), here, node);
    object.number = number;
    count(object, node);
    if (target.group == nullptr) add_to_scene(model, object, here);
    target.objects.push_back(std::move(object));
  }

  Object object_of(const Model& model, std::shared_ptr<const Body> body, const Inherited& here,
                   const Node& node) {
    Object object{std::move(body), here.material,
                  here.mapping,    here.material ? nullptr : model.part_materials,
                  here.transform,  model.totals.traits_with(here.material)};
    checks_.check_size(object, node);
    if (model.shape && !here.has_mapping) checks_.advise_on_mapping(model, here.unmapped);
    return object;
  }

  void count(const Object& object, const Node& node) {
    planes_ += object.body->bounds().empty() ? 1 : 0;
    if (planes_ > limits::planes || ++objects_ > limits::objects) {
      diagnostics_.stop(
          node.span,
          fmt::format("the scene is over the limit of {} objects, of which {} may be planes",
                      limits::objects, limits::planes));
    }
  }

  void add_to_scene(const Model& model, Object& object, const Inherited& here) {
    if (model.mesh_keys) {
      list_.from_meshes.add(dynamic_cast<const Mesh&>(*model.shape), object.transform,
                            *model.mesh_keys, *model.node, diagnostics_);
    } else if (model.shape && !object.material) {
      object.material = model.part_materials->front();  // which a hit finds sooner
    }
    checks_.advise_on_displacement(model, object);
    const Bounds bounds = object.bounds();
    if (object.material && object.traits.is_medium && !bounds.empty()) {
      if (const auto normal = object.flat_normal())
        list_.flat_glass.push_back({list_.objects.size(), *normal, model.node->span});
    }
    list_.traits |= object.traits;
    list_.bounds.add(bounds);
    list_.sources.push_back(source_of(*model.node, model.type, here));
  }

  ObjectSource source_of(const Node& node, std::string_view type, const Inherited& here,
                         std::optional<int> copy = {}) {
    std::shared_ptr<const std::string>& file = file_names_[node.span.source];
    if (!file) file = std::make_shared<std::string>(node.span.source->name());
    return {type, file, node.span.line(), copy, here.placed_by};
  }

  /// Nothing if it is empty, or has errors.
  std::shared_ptr<const Body> compound_of(const Model& model, const Inherited& here) {
    if (const auto known = compounds_.find(&model); known != compounds_.end()) return known->second;
    std::shared_ptr<const Body> body;
    Diagnostics::attempt([&] {
      body = model.is_csg() ? solid_of(model, here.within_compound())
                            : group_of(model, here.within_compound());
    });
    return compounds_[&model] = body;
  }

  std::shared_ptr<const Body> group_of(const Model& model, const Inherited& inside) {
    std::vector<Object> members;
    Target target{members, &model};
    write_out(model, inside, target);
    double parts = 0;
    for (const Object& member : members) parts += member.body->part_count();
    if (parts > 10 * limits::shapes_in_all)
      diagnostics_.stop(
          model.node->span,
          fmt::format(
              "this expands to more than the limit of {:.0f} parts of meshes and CSG solids",
              10 * limits::shapes_in_all));
    return members.empty() ? nullptr : shared_group(std::move(members));
  }

  std::shared_ptr<const Body> solid_of(const Model& model, const Inherited& inside) {
    CsgTerm term = term_of(model, model, inside);
    std::shared_ptr<const Body> solid;
    try {
      solid = csg_solid(std::move(term), limits::faces_in_csg);
    } catch (const Error& error) {
      diagnostics_.fail(model.node->span, "this {} is too large: {}", model.type, error.what());
    }
    expansion_.add_pieces(
        solid ? solid->pieces_made() : static_cast<std::size_t>(model.totals.shapes),
        model.node->span);
    if (!solid && !diagnostics_.has_failed())
      diagnostics_.warn(
          model.node->find("type")->span,
          fmt::format("this {} is empty, so nothing is drawn; do its shapes overlap?", model.type));
    return solid;
  }

  /// Within a solid, a group or a repeat is the union of what it holds.
  CsgTerm term_of(const Model& model, const Model& solid, const Inherited& here) {
    if (model.shape) {
      checks_.check_is_closed(model, solid);
      const bool has_materials_of_file =
          model.mesh_keys && !here.unmapped &&
          !dynamic_cast<const Mesh&>(*model.shape).data().materials.empty();
      return {.object = object_of(model, model.shape, here, *model.node),
              .gives_material = has_materials_of_file};
    }
    CsgTerm term{model.is_csg() ? model.operation : CsgTerm::Operation::unite};
    if (model.totals.shapes == 0) return term;
    Diagnostics::attempt_each(model.members, [&](const Placed& member) {
      expansion_.add_copy(solid.node->span);
      term.operands.push_back(
          term_of(*member.model, model.is_csg() ? model : solid, here.then(member)));
      if (member.material) term.operands.back().gives_material = true;
    });
    return term;
  }

  Diagnostics& diagnostics_;
  Expansion& expansion_;
  ShapeChecks checks_;
  bool emission_lights_;
  std::unordered_map<const Model*, int> uses_;  ///< of groups and repeats; empty in a small scene
  std::unordered_map<const Model*, std::shared_ptr<const Body>> compounds_;
  std::map<const Source*, std::shared_ptr<const std::string>> file_names_;
  std::size_t objects_ = 0;
  std::size_t planes_ = 0;
  ObjectList list_;
};

}  // namespace

ObjectList read_objects(const Node& root, Reader& reader, std::set<std::filesystem::path>& files) {
  Expansion expansion(reader.diagnostics());
  const auto scene = ModelReader(reader, root.find("shapes"), expansion, files).read_all(root);
  return ObjectBuilder(reader, expansion).build(*scene);
}

}  // namespace veneer

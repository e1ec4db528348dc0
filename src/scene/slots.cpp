#include "files/spelling.hpp"
#include "material/phong_model.hpp"
#include "scene/blocks.hpp"
#include "scene/glass_checks.hpp"
#include "scene/hints.hpp"
#include "scene/library.hpp"
#include "scene/limits.hpp"
#include "scene/reader.hpp"
#include "scene/scoped.hpp"

namespace veneer {
namespace {

std::string_view hint_for_cycle(const Node& name, const Node& definition) {
  if (library_file_of(name.text) != nullptr)
    return "; to build on the library's material, give yours another name";
  return &name == &definition ? R"(; colours have no names, so write one as [r, g, b] or "#rrggbb")"
                              : "";
}

/// Texture types first, then material types.
const std::vector<const Declaration*>& slot_types() {
  static const auto all = [] {
    auto types = declarations_of(types_of<Texture>());
    std::ranges::copy(declarations_of(types_of<Material>()), std::back_inserter(types));
    return types;
  }();
  return all;
}

}  // namespace

void Reader::define(const Node& definition, bool is_material) {
  if (definition.key.starts_with('#')) {
    return diagnostics_.error(definition.key_span,
                              "a name cannot begin with #, which marks a colour");
  }
  const auto [place, is_new] =
      definitions_.try_emplace(definition.key, Definition{&definition, is_material});
  const Node& first = *place->second.node;
  // A key repeated within one map has been reported already.
  if (is_new || (place->second.is_material == is_material &&
                 first.key_span.source == definition.key_span.source))
    return;
  diagnostics_.error(definition.key_span, name_is_taken(definition.key, first.key_span) +
                                              "; textures and materials share one set of names");
}

void Reader::check_definitions() {
  for (auto& [name, definition] : definitions_) {
    if (!definition.readings.empty()) continue;
    const Key key{name, definition.is_material ? Kind::material : Kind::texture, required, ""};
    Diagnostics::attempt([&, &unused = definition] {
      reading_of(unused, key, unused.is_material ? Use::material : Use::color);
    });
  }
}

bool Reader::is_name(const Node& node) const {
  return node.is(Node::Type::text) && !node.text.starts_with('#') &&
         (definitions_.contains(node.text) ||
          (!is_expression(node) &&
           node.text.find_first_not_of("0123456789+-.,eE ") != std::string_view::npos));
}

TexturePtr Reader::texture_of(std::size_t type, const Params& params) const {
  TexturePtr texture = types_of<Texture>()[type].make(params);
  for (const Edit& edit : edits_) {
    if (edit.of_texture) texture = edit.of_texture(params, std::move(texture));
  }
  return texture;
}

Slot Reader::slot(const Node& node, const Key& key) {
  const ScopedValue is_data(surroundings_.is_data, surroundings_.is_data || key.kind == Kind::data);
  if (is_name(node)) {
    Slot found = std::get<Slot>(named(node, key, surroundings_.is_data ? Use::data : Use::color));
    found.key = key.name;
    return found;
  }
  if (!node.is(Node::Type::object)) {
    // A lamp's large numbers are a measurement, and no colour on a scale of 0 to 255.
    const bool is_lamp = surroundings_.emission_lights && key.name == "emission";
    const Vec3d color =
        plain_.color(node, is_lamp ? Key{key.name, Kind::data, key.fallback, key.help} : key);
    if (is_lamp && largest(-color) > 0) {
      diagnostics_.warn(
          node.span,
          R"(a lamp cannot give less than no light, so "path" takes a negative "emission" as 0)");
    }
    return {color.as<float>(), nullptr, key.name};
  }

  const std::size_t index = type_of(node, "texture", slot_types());
  if (index >= types_of<Texture>().size()) {
    diagnostics_.fail(
        node.find("type")->span,
        R"("{}" is a material, but "{}" needs a texture here; a pattern holds materials only )"
        R"(where it stands for a material itself)",
        slot_types()[index]->name, key.name);
  }
  const Type<Texture>& type = types_of<Texture>()[index];
  return {.texture = checked(
              node, [&] { return texture_of(index, nested_block(node, type.declaration, false)); }),
          .key = key.name};
}

MaterialPtr Reader::material(const Node& node, const Key& key) {
  if (is_name(node)) return std::get<MaterialPtr>(named(node, key, Use::material));
  if (node.is(Node::Type::object)) {
    const std::size_t index = type_of(node, "material or texture", slot_types());
    const Declaration& declaration = *slot_types()[index];
    const std::size_t textures = types_of<Texture>().size();
    if (index >= textures) {
      return checked(node, [&] {
        const Params params = nested_block(node, declaration, false);
        check_glass_keys(node, params, diagnostics_);
        return types_of<Material>()[index - textures].make(params);
      });
    }
    if (declaration.is_pattern()) {
      const Params params = nested_block(node, declaration, true);
      const TexturePtr pattern = checked(node, [&] { return texture_of(index, params); });
      return pattern_of_materials(std::dynamic_pointer_cast<const Pattern>(pattern), params);
    }
  }
  return phong_material({.color = slot(node, key)}, "lambertian");
}

Params Reader::nested_block(const Node& node, const Declaration& declaration,
                            bool parts_are_materials) {
  const auto check_depth = [&](int depth) {
    if (depth > limits::texture_nesting) {
      diagnostics_.fail(node.span,
                        "textures and materials are nested deeper than the limit of {} levels",
                        limits::texture_nesting);
    }
  };
  const ScopedValue nesting(nesting_, nesting_ + 1);
  const ScopedValue parts(parts_are_materials_, parts_are_materials);
  ScopedValue outer(extent_, Extent{});
  check_depth(nesting_);
  values_read_ += 64;  // for the texture or material that is made of them
  Params params = block(node, declaration, true);

  const bool gives_coordinates = node.find("mapping") != nullptr ||
                                 declaration.name == "triplanar" || declaration.name == "planks";
  const Extent whole{
      1 + declaration.samples_of_parts * extent_.lookups, extent_.depth + 1,
      gives_coordinates ? Unmapped{} : extent_.unmapped | Unmapped::of(node, params)};
  check_depth(whole.depth);
  if (whole.lookups > limits::texture_lookups) {
    diagnostics_.fail(
        node.span,
        "this expands to {} texture lookups at each point, which is over the limit of {}",
        whole.lookups, limits::texture_lookups);
  }
  outer.before().include(whole);
  return params;
}

std::string Reader::hint_for_name(std::string_view name) const {
  if (std::ranges::count(slot_types(), name, &Declaration::name) > 0) {
    return fmt::format(R"(; for the type, write {{"type": "{}"}})", name);
  }
  if (std::string hint = hint_for_preset(name, slot_types()); !hint.empty()) return hint;
  if (std::ranges::count(library_files(), name, &LibraryFile::name) > 0)
    return R"(; the library has a whole material of that name, which belongs under "material")";
  if (name.size() == 6 && name.find_first_not_of("0123456789abcdefABCDEF") == std::string::npos) {
    return fmt::format(R"(; for the colour, write "#{}")", name);
  }
  if (variables_.find(name)) return fmt::format(R"(; for the variable, write "= {}")", name);
  if (definitions_.size() > most_names_to_compare) return {};
  std::vector<std::string> names;
  for (const auto& [known, definition] : definitions_) names.emplace_back(known);
  for (const LibraryFile& file : library_files()) names.emplace_back(file.name);
  std::string hint = did_you_mean(name, names);
  if (!hint.empty()) return hint;
  return R"(; define it in "textures" or "materials", or write a colour as [r, g, b] or "#rrggbb")";
}

void Reader::define_from_library(std::string_view name) {
  const LibraryFile* file = library_file_of(name);
  if (file == nullptr || !library_files_read_.insert(file).second) return;
  const Node root =
      json_.parse({fmt::format("textures/{}.json", file->name), std::string(file->text)});
  for (const Node& map : root.children) {
    for (const Node& definition : map.children)
      definitions_.try_emplace(definition.key, Definition{&definition, map.key == "materials"});
  }
}

Value Reader::named(const Node& node, const Key& key, Use use) {
  if (!definitions_.contains(node.text) &&
      (use == Use::material || node.text.find('.') != std::string_view::npos))
    define_from_library(node.text);
  const auto found = definitions_.find(node.text);
  if (found == definitions_.end()) {
    if (!has_every_name_) throw Abandoned{};
    diagnostics_.fail(node.span, "there is no texture or material named {}{}", node.in_words(),
                      hint_for_name(node.text));
  }
  Definition& definition = found->second;
  if (definition.is_being_read) {
    diagnostics_.fail(node.span, "these names form a cycle: {}{}",
                      cycle_in(names_being_read_, node.text),
                      hint_for_cycle(node, *definition.node));
  }
  if (names_being_read_.size() > limits::texture_nesting) {
    diagnostics_.fail(node.span, "names are nested deeper than the limit of {} levels",
                      limits::texture_nesting);
  }
  const Node* type = definition.node->find("type");
  if (use != Use::material && type != nullptr &&
      std::ranges::any_of(types_of<Material>(), [&](const Type<Material>& material) {
        return equal_but_for_case(material.declaration.name, type->text);
      })) {
    diagnostics_.fail(node.span, R"({} is a material, but "{}" needs a texture here)",
                      node.in_words(), key.name);
  }
  return reading_of(definition, key, use);
}

Value Reader::reading_of(Definition& definition, const Key& key, Use use) {
  const auto [reading, is_new] = definition.readings.try_emplace(use);
  auto& [value, extent] = reading->second;
  if (is_new) {
    const ScopedValue is_being_read(definition.is_being_read, true);
    const ScopedPush name(names_being_read_, definition.node->key);
    const ScopedValue outer(extent_, Extent{});
    const ScopedValue outside_repeats(variables_.indices(), {});
    value = use == Use::material ? Value(material(*definition.node, key))
                                 : Value(slot(*definition.node, key));
    extent = extent_;
  }
  if (std::holds_alternative<std::monostate>(value)) throw Abandoned{};
  extent_.include(extent);
  return value;
}

std::vector<Slot> Reader::slots(const Node& node, const Key& key) {
  if (!node.is(Node::Type::list) || node.children.empty()) plain_.refuse(node, key);
  std::vector<Slot> all;
  Diagnostics::attempt_each(node.children,
                            [&](const Node& child) { all.push_back(slot(child, key)); });
  return all;
}

NamedSlots Reader::named_slots(const Node& node, const Key& key) {
  if (!node.is(Node::Type::object)) plain_.refuse(node, key);
  NamedSlots all;
  Diagnostics::attempt_each(
      node.children, [&](const Node& child) { all.emplace_back(child.key, slot(child, key)); });
  return all;
}

std::vector<Stop> Reader::ramp(const Node& node, const Key& key) {
  const auto is_stop = [](const Node& child) {
    return child.is(Node::Type::object) && child.find("type") == nullptr;
  };
  std::vector<Stop> stops;
  if (std::ranges::none_of(node.children, is_stop) || !node.is(Node::Type::list)) {
    const double spaces = std::max(static_cast<double>(node.children.size()) - 1, 1.0);
    for (Slot& color : slots(node, key)) {
      stops.push_back({static_cast<double>(stops.size()) / spaces, std::move(color)});
    }
    return stops;
  }
  Diagnostics::attempt_each(node.children, [&](const Node& child) {
    if (!is_stop(child)) {
      diagnostics_.fail(
          child.span,
          R"(other colours of this ramp are stops, so this must be too: {{"at": t, "color": )"
          R"(...}})");
    }
    const Params stop = block(child, stop_block());
    const double at = stop.get<double>("at");
    if (!stops.empty() && at < stops.back().at) {
      diagnostics_.fail(child.find("at")->span, "stops must go in order, but {} comes after {}", at,
                        stops.back().at);
    }
    stops.push_back({at, stop.slot("color")});
  });
  return stops;
}

}  // namespace veneer

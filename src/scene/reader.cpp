#include "scene/reader.hpp"
#include "files/spelling.hpp"
#include "scene/blocks.hpp"
#include "scene/hints.hpp"

namespace veneer {

const Node& Reader::built_in(std::string_view json) {
  const auto found = built_ins_.find(json.data());
  if (found != built_ins_.end()) return found->second;
  return built_ins_[json.data()] = json_.parse({"(default)", std::string(json)});
}

Node Reader::parse_named_file(const std::filesystem::path& path, const Span& named_at) {
  try {
    return json_.parse(read_source(path));
  } catch (const SceneError&) {
    throw;
  } catch (const Error& error) {
    diagnostics_.fail(named_at, "{}", error.what());
  }
}

Span Reader::place_of(const KeyError& error, const Node& object) {
  const Node* value = object.find(error.key());
  if (value == nullptr) return object.span;
  if (!error.part()) return value->span;
  auto [start, length] = *error.part();
  if (length == KeyError::whole_item)
    return start < value->children.size() ? value->children[start].span : value->span;
  for (const Node& line : value->children) {
    value = &line;
    if (start <= line.text.size()) break;
    start -= line.text.size() + 1;
  }
  return value->part_of_text(start, length);
}

Params Reader::block(const Node& node, const Declaration& declaration, bool is_typed) {
  if (!node.is(Node::Type::object)) {
    diagnostics_.fail(node.span, "\"{}\" must be an object, {{ ... }}, not {}", declaration.name,
                      node.in_words());
  }
  const bool is_sound = has_right_keys(node, declaration, is_typed);
  Params params = values(node, declaration);
  if (!is_sound) throw Abandoned{};
  return params;
}

Params Reader::values(const Node& node, const Declaration& declaration) {
  bool is_sound = true;
  const Node* preset = nullptr;
  std::vector<Value> values(declaration.keys.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Key& key = declaration.keys[i];
    const Node* given = node.find(key.name);
    if (given == nullptr && preset != nullptr) given = preset->find(key.name);
    if (given == nullptr && !key.has_default()) continue;
    is_sound &= Diagnostics::attempt([&] {
      values[i] = value(given != nullptr ? *given : built_in(key.fallback), key);
      if (key.name == "preset") {
        preset = &built_in(declaration.presets[std::get<Choices>(values[i]).front()].values);
      }
    });
  }
  values_read_ += values.size();
  if (!is_sound) throw Abandoned{};
  Params params(declaration.name, declaration.keys, std::move(values), surroundings_);
  for (const Edit& edit : edits_) {
    if (edit.of_values) edit.of_values(params);
  }
  return params;
}

bool Reader::has_right_keys(const Node& node, const Declaration& declaration, bool is_typed) {
  bool is_sound = true;
  std::set<std::string_view> misspelt;
  for (const Node& child : node.children) {
    if ((is_typed && child.key == "type") || declaration.find(child.key) != nullptr) continue;
    is_sound = false;
    for (const std::string_view key : keys_meant(child.key, declaration)) misspelt.insert(key);
    diagnostics_.error(child.key_span,
                       fmt::format("\"{}\" has no key {}{}", declaration.name, in_quotes(child.key),
                                   hint_for_key(child.key, declaration)));
  }
  std::string missing;
  for (const Key& key : declaration.keys) {
    if (key.is_required() && node.find(key.name) == nullptr && !misspelt.contains(key.name)) {
      missing +=
          fmt::format("{}the key \"{}\": {}", missing.empty() ? "" : "; and ", key.name, key.help);
    }
  }
  if (!missing.empty()) {
    diagnostics_.error(node.span, fmt::format("\"{}\" needs {}", declaration.name, missing));
  }
  return is_sound && missing.empty();
}

std::size_t Reader::type_of(const Node& node, std::string_view family,
                            std::span<const Declaration* const> types) {
  if (!node.is(Node::Type::object)) {
    diagnostics_.fail(node.span, R"(this {} must be written {{"type": {}}}, not as {})", family,
                      node.is(Node::Type::text) ? node.in_words() : "...", node.in_words());
  }
  const Node* type = node.find("type");
  if (type == nullptr) {
    const auto misspelt = std::ranges::find_if(node.children, [](const Node& child) {
      return !did_you_mean(child.key, std::array{std::string("type")}).empty();
    });
    if (misspelt != node.children.end()) {
      diagnostics_.fail(misspelt->key_span, R"(this {} has no key {}; did you mean "type"?)",
                        family, in_quotes(misspelt->key));
    }
    if (family.starts_with("material") && node.find("color") != nullptr) {
      diagnostics_.fail(node.span,
                        R"(this material needs a "type": "lambertian", "phong" or "principled")");
    }
    diagnostics_.fail(node.span, R"(this {} needs a "type"{})", family, hint_for_type("", types));
  }
  const auto found = std::ranges::find_if(
      types, [&](const Declaration* known) { return equal_but_for_case(known->name, type->text); });
  if (found == types.end()) {
    diagnostics_.fail(type->span, "there is no {} type {}{}", family, type->in_words(),
                      hint_for_type(type->text, types));
  }
  return found - types.begin();
}

template <class Product>
std::shared_ptr<const Product> Reader::typed(const Node& node, std::string_view family) {
  static const auto declarations = declarations_of(types_of<Product>());
  const Type<Product>& type = types_of<Product>()[type_of(node, family, declarations)];
  return checked(node, [&] { return type.make(block(node, type.declaration, true)); });
}

template std::shared_ptr<const Light> Reader::typed(const Node&, std::string_view);

std::span<const Node> Reader::children(const Node* node, Node::Type type) {
  if (node == nullptr) return {};
  if (node->is(type)) return node->children;
  diagnostics_.error(
      node->span,
      fmt::format("\"{}\" must be {}, not {}", node->key,
                  type == Node::Type::list ? "a list, [ ... ]" : "an object of names, { ... }",
                  node->in_words()));
  return {};
}

Value Reader::value(const Node& node, const Key& key) {
  switch (key.kind) {
    case Kind::transform:
    case Kind::uv_transform: return transform(node, key);
    case Kind::texture:
    case Kind::data: return slot(node, key);
    case Kind::textures: return slots(node, key);
    case Kind::named_textures: return named_slots(node, key);
    case Kind::ramp: return ramp(node, key);
    case Kind::material: return material(node, key);
    case Kind::part:
      return parts_are_materials_ ? Value(material(node, key)) : Value(slot(node, key));
    case Kind::mapping: return typed<TexCoordMapper>(node, "mapping");
    case Kind::structure: return {};
    case Kind::lines: {
      Value text = plain_.read(node, key);
      values_read_ += std::get<std::string>(text).size();
      return text;
    }
    default: return plain_.read(node, key);
  }
}

Transform Reader::transform(const Node& node, const Key& key) {
  if (!node.is(Node::Type::list)) {
    plain_.refuse(node, key, R"(; write [{"scale": 2}, {"translate": [0, 1, 0]}])");
  }
  Transform whole;
  Diagnostics::attempt_each(node.children,
                            [&](const Node& child) { whole = whole.then(step(child, key.kind)); });
  if (!(largest(abs(whole.x) + abs(whole.y) + abs(whole.z) + abs(whole.offset)) < 1e15)) {
    diagnostics_.fail(node.span, "\"{}\" scales or moves by more than the limit of 1e15", key.name);
  }
  if (key.kind == Kind::transform && !inverse(whole)) {
    diagnostics_.fail(node.span, R"("transform" squashes the object flat; no scale may be zero)");
  }
  return whole;
}

Transform Reader::step(const Node& node, Kind kind) {
  const Params params = block(node, step_block(kind));
  const bool has_stray_axis = node.find("axis") != nullptr && !params.has("rotate");
  const auto actions = {"translate", "scale", "rotate", "matrix"};
  if (has_stray_axis ||
      std::ranges::count_if(actions, [&](const char* action) { return params.has(action); }) != 1) {
    diagnostics_.fail(
        node.span,
        R"(each step must have just one of "translate", "scale", "rotate" (with "axis") or )"
        R"("matrix", so that their order is clear)");
  }
  if (params.has("translate")) return translation(params.vector("translate"));
  if (params.has("scale")) return scaling(params.vector("scale"));
  if (params.has("matrix")) return params.get<Transform>("matrix");
  if (!params.has("axis")) {
    diagnostics_.fail(node.span, R"("rotate" needs an "axis", such as [0, 1, 0])");
  }
  return rotation(params.get<double>("rotate"), params.vector("axis"));
}

}  // namespace veneer

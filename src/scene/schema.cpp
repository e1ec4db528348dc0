#include <nlohmann/json.hpp>

#include "scene/blocks.hpp"
#include "scene/describe.hpp"
#include "scene/hints.hpp"
#include "scene/library.hpp"
#include "scene/plain_values.hpp"

namespace veneer {
namespace {

using Json = nlohmann::ordered_json;

Json reference(std::string_view name) { return {{"$ref", fmt::format("#/definitions/{}", name)}}; }

Json list_of(const Json& item, std::optional<int> fewest = {}, std::optional<int> most = {}) {
  Json list{{"type", "array"}, {"items", item}};
  if (fewest) list["minItems"] = *fewest;
  if (most) list["maxItems"] = *most;
  return list;
}

Json any_of(std::vector<Json> alternatives) { return {{"anyOf", std::move(alternatives)}}; }

/// Objects go by `definition`, and other values by `otherwise`. Unlike anyOf, this lets an editor
/// report the one key that is wrong.
Json if_object(const Json& definition, const Json& otherwise) {
  return {{"if", {{"type", "object"}}}, {"then", definition}, {"else", otherwise}};
}

/// Text goes by the pattern of an expression, and other values by `plain`.
Json or_expression(const Json& plain) {
  return {{"if", {{"type", "string"}}}, {"then", reference("expression")}, {"else", plain}};
}

Json number_schema(const Key& key) {
  Json number{{"type", key.kind == Kind::integer || key.kind == Kind::size ? "integer" : "number"}};
  if (key.range.low != -largest_number) {
    number[key.range.excludes_low ? "exclusiveMinimum" : "minimum"] = key.range.low;
  }
  if (key.range.high != largest_number) number["maximum"] = key.range.high;
  return or_expression(number);
}

Json structure_schema(std::string_view key) {
  if (key == "$schema") return {{"type", "string"}};
  if (key == "include") return list_of({{"type", "string"}});
  if (key == "lights") return list_of(reference("light"));
  if (key == "objects") return list_of(reference("object"));
  if (key == "object") return reference("object");
  if (key == "shapes") return {{"type", "object"}, {"additionalProperties", reference("object")}};
  if (key == "variables")
    return {{"type", "object"}, {"additionalProperties", or_expression({{"type", "number"}})}};
  if (key == "textures" || key == "materials") {
    return {
        {"type", "object"},
        {"additionalProperties", reference(key == "textures" ? "texture_slot" : "material_slot")}};
  }
  return reference(fmt::format("block.{}", key));
}

Json value_schema(const Key& key) {
  const Json number = number_schema(key);
  const Json word{{"enum", key.choices}};
  const auto vector_of = [&](int fewest, int most) {
    return or_expression(list_of(number, fewest, most));
  };
  switch (key.kind) {
    case Kind::flag: return {{"type", "boolean"}};
    case Kind::integer:
    case Kind::number: return number_schema(key);
    case Kind::choice:
      if (key.can_be_switched()) return any_of({word, Json{{"type", "boolean"}}});
      return {{"enum", key.choices}};
    case Kind::choice_pair: return any_of({word, list_of(word, 2, 2)});
    case Kind::choice_or_triple: return any_of({word, Json{{"type", "boolean"}}, vector_of(3, 3)});
    case Kind::seed:
      return any_of({or_expression({{"type", "integer"}}), Json{{"const", "object"}}});
    case Kind::lines: return any_of({Json{{"type", "string"}}, list_of({{"type", "string"}})});
    case Kind::name:
    case Kind::folder:
    case Kind::file: return {{"type", "string"}};
    case Kind::size: return vector_of(2, 2);
    case Kind::point:
    case Kind::direction: return vector_of(3, 3);
    case Kind::scale:
    case Kind::per_axis: return any_of({number, list_of(number, 2, 3)});
    case Kind::uv: return vector_of(2, 3);
    case Kind::corners: return list_of(vector_of(3, 3), 3, 3);
    case Kind::corner_uvs: return list_of(vector_of(2, 3), 3, 3);
    case Kind::pairs: return list_of(vector_of(2, 2), 2);
    case Kind::matrix: return list_of(number, 16, 16);
    case Kind::transform: return list_of(reference("block.transform"));
    case Kind::uv_transform: return list_of(reference("block.uv_transform"));
    case Kind::color: return reference("color");
    case Kind::texture:
    case Kind::data: return reference("texture_slot");
    case Kind::textures: return list_of(reference("texture_slot"), 1);
    case Kind::named_textures:
      return {{"type", "object"}, {"additionalProperties", reference("texture_slot")}};
    case Kind::ramp: return list_of(reference("stop_or_slot"), 1);
    case Kind::material:
    case Kind::part: return reference("material_slot");
    case Kind::mapping: return reference("mapping");
    case Kind::pixels: return {{"type", {"integer", "string"}}};
    case Kind::structure: break;
  }
  return structure_schema(key.name);
}

Json block_schema(const Declaration& declaration, bool is_typed) {
  Json block{{"description", declaration.summary},
             {"type", "object"},
             {"additionalProperties", false},
             {"properties", Json::object()}};
  if (is_typed) {
    block["properties"]["type"] = {{"const", declaration.name},
                                   {"description", declaration.summary}};
  }
  for (const Key& key : declaration.keys) {
    Json value = value_schema(key);
    // Draft 7 ignores whatever stands beside a $ref.
    if (value.contains("$ref")) value = {{"allOf", Json::array({value})}};
    value["description"] = key.help;
    if (key.has_default()) value["default"] = Json::parse(key.fallback);
    if (key.is_required()) block["required"].push_back(key.name);
    block["properties"][std::string(key.name)] = value;
  }
  return block;
}

/// An object whose "type" chooses among the members of some families.
Json typed_schema(std::initializer_list<std::string_view> family_names) {
  Json schema{{"type", "object"}, {"required", Json::array({"type"})}};
  for (const Family& family : families()) {
    if (std::ranges::count(family_names, family.name) == 0) continue;
    for (const Declaration* type : family.members) {
      schema["properties"]["type"]["enum"].push_back(type->name);
      const Json has_type{{"properties", {{"type", {{"const", type->name}}}}},
                          {"required", Json::array({"type"})}};
      schema["allOf"].push_back(
          {{"if", has_type}, {"then", reference(fmt::format("{}.{}", family.name, type->name))}});
    }
  }
  return schema;
}

Json declaration_json(const Declaration& type, std::string_view family) {
  Json json{{"name", type.name},       {"family", family},
            {"summary", type.summary}, {"formula", type.formula},
            {"example", type.example}, {"is_pattern", type.is_pattern()},
            {"keys", Json::array()},   {"presets", Json::object()}};
  for (const Key& key : type.keys) {
    Json entry{{"name", key.name},
               {"takes", key.kind == Kind::structure ? "" : what_it_takes(key)},
               {"help", key.help},
               {"required", key.is_required()}};
    if (key.has_default()) entry["default"] = Json::parse(key.fallback);
    json["keys"].push_back(entry);
  }
  for (const Preset& preset : type.presets) {
    json["presets"][std::string(preset.name)] = Json::parse(preset.values);
  }
  return json;
}

}  // namespace

std::string json_schema() {
  Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"},
              {"title", "veneer scene"},
              {"allowComments", true},
              {"allowTrailingCommas", true}};
  schema.update(block_schema(scene_block(), false));

  const Json number = or_expression({{"type", "number"}});
  const Json name_or_color =
      any_of({reference("color"), {{"type", "string"}, {"pattern", "^[^#]"}}});
  Json definitions{
      {"expression",
       {{"type", "string"},
        {"pattern", "^ *="},
        {"patternErrorMessage", R"(Write a number, or an expression such as "= 2*r".)"}}},
      {"color", any_of({number,
                        list_of(number, 3, 3),
                        {{"type", "string"}, {"pattern", "^#([0-9a-fA-F]{3}){1,2}$"}}})},
      {"texture_slot", if_object(typed_schema({"texture"}), name_or_color)},
      {"material_slot", if_object(typed_schema({"material", "texture"}), name_or_color)},
      {"stop_or_slot",
       {{"if", {{"type", "object"}, {"not", {{"required", Json::array({"type"})}}}}},
        {"then", reference("block.stop")},
        {"else", reference("texture_slot")}}},
      {"light", typed_schema({"light"})},
      {"object", typed_schema({"object"})},
      {"mapping", typed_schema({"mapping"})},
  };
  for (const Family& family : families()) {
    for (const Declaration* type : family.members) {
      if (type != &scene_block()) {
        definitions[fmt::format("{}.{}", family.name, type->name)] =
            block_schema(*type, family.has_type_key);
      }
    }
  }
  schema["definitions"] = definitions;
  return schema.dump(1) + "\n";
}

std::string describe_as_json(std::string_view name) {
  Json all = Json::array();
  for (const Family& family : families()) {
    for (const Declaration* type : family.members) {
      if (name.empty() || family.is_called(name) || equal_but_for_case(type->name, name)) {
        all.push_back(declaration_json(*type, family.name));
      }
    }
  }
  for (const LibraryFile& file : library_files()) {
    // A type of the same name comes alone, so that one name still gives one entry.
    if (name == "library" || (name == file.name && all.empty()))
      all.push_back({{"name", file.name},
                     {"family", "library"},
                     {"summary", file.summary()},
                     {"source", file.text}});
  }
  return all.dump(1) + "\n";
}

}  // namespace veneer

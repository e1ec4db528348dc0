#include "scene/remedies.hpp"
#include "scene/hints.hpp"

namespace veneer {
namespace {

struct Remedy {
  std::vector<std::string_view> blocks;  ///< all, if it is empty
  std::vector<std::string_view> words;
  std::string_view advice;
};

constexpr std::string_view for_fog =
    R"(; there is no fog, but a large box of {"type": "glass", "ior": 1, "absorption": ...} dims what is far away)";

const std::vector<Remedy>& key_remedies() {
  static const std::vector<Remedy> table{
      {{"render", "scene", "camera"},
       {"gamma"},
       R"(; pictures are written as sRGB, which is near gamma 2.2; "encoding", in "render", changes that)"},
      {{"render", "scene"}, {"fog", "medium", "media", "atmosphere"}, for_fog},
      {{"scene"}, {"constants", "parameters", "params", "vars"}, R"(; did you mean "variables"?)"},
      {{"scene"},
       {"prototypes", "templates", "models", "instances"},
       R"(; name objects in "shapes", and place each with {"type": "instance", "of": NAME} in "objects")"},
      {{"environment"},
       {"filename", "file", "image", "path"},
       R"(; write "color": {"type": "image", "filename": ...})"},
      {{"box"},
       {"center", "centre", "position", "size", "width", "height", "depth"},
       R"(; give two opposite corners, as in "min": [-1, 0, -1], "max": [1, 2, 1])"},
      {{"cylinder"},
       {"top_radius", "radius2", "base_radius"},
       R"(; for two radii, use a "cone" with "top_radius")"},
      {{"cylinder"}, {"height", "length"}, R"(; give its other end, as in "top": [0, 2, 0])"},
      {{"cone"}, {"height", "length"}, R"(; give its other end, as in "apex": [0, 2, 0])"},
      {{"lathe", "prism"},
       {"center", "centre", "position", "origin", "base", "axis"},
       R"(; it stands on the origin, so place it with "transform": [{"translate": [0, 1, 0]}])"},
      {{"prism"}, {"smooth"}, R"(; its sides are flat, so give a curve as many points)"},
      {{"instance"},
       {"position", "at", "center"},
       R"(; place it with "transform": [{"translate": [0, 1, 0]}])"},
      {{"repeat"},
       {"offset", "spacing", "translate"},
       R"(; write "step": [{"translate": [1, 0, 0]}])"},
      {{"union", "intersection", "difference"},
       {"a", "b", "left", "right", "first", "second"},
       R"(; list its solids in "objects")"},
      {{"object"}, {"translate"}, R"(; write "transform": [{"translate": [0, 1, 0]}])"},
      {{"object"}, {"scale"}, R"(; write "transform": [{"scale": 2}])"},
      {{"object"},
       {"rotate", "rotation"},
       R"(; write "transform": [{"rotate": 45, "axis": [0, 1, 0]}])"},
      {{"object"},
       {"name", "id"},
       R"(; to label an object write a // comment, and to reuse it define it in "shapes")"},
      {{"object"},
       {"cast_shadow", "cast_shadows", "no_shadow", "shadow", "shadows"},
       R"(; every object casts a shadow, unless "render" has "shadows": false)"},
      {{"object"},
       {"displacement", "bump", "emission"},
       R"(; it belongs in the object's "material")"},
  };
  return table;
}

const std::vector<Remedy>& type_remedies() {
  static const std::vector<Remedy> table{
      {{},
       {"heightfield", "height_field", "terrain", "landscape"},
       R"(; for a landscape, give a "quad" a material with "displacement" and "displacement_height")"},
      {{}, {"csg", "boolean"}, R"(; the types are "union", "intersection" and "difference")"},
      {{}, {"frustum", "truncated_cone"}, R"(; use a "cone" with "top_radius")"},
      {{}, {"rounded_box", "round_box", "capsule"}, R"(; use a "box" with "rounding")"},
      {{}, {"ellipsoid"}, R"(; use a "sphere" with "transform": [{"scale": [2, 1, 1]}])"},
      {{}, {"fog", "volume"}, for_fog},
  };
  return table;
}

std::string_view advice_in(const std::vector<Remedy>& table, std::string_view word,
                           std::string_view block) {
  for (const auto& [blocks, words, advice] : table) {
    if ((blocks.empty() || std::ranges::count(blocks, block) > 0) &&
        std::ranges::any_of(
            words, [&](std::string_view known) { return equal_but_for_case(known, word); }))
      return advice;
  }
  return {};
}

}  // namespace

std::string_view remedy_for_key(std::string_view key, std::string_view block) {
  return advice_in(key_remedies(), key, block);
}

std::string_view remedy_for_type(std::string_view type) {
  return advice_in(type_remedies(), type, {});
}

}  // namespace veneer

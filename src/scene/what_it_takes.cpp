#include "scene/hints.hpp"
#include "scene/plain_values.hpp"

namespace veneer {

std::string what_it_takes(const Key& key) {
  const std::string range = key.range.is_default() ? "" : " " + key.range.in_words();
  switch (key.kind) {
    case Kind::flag: return "true or false";
    case Kind::integer:
      return key.range.low == key.range.high ? key.range.in_words() : "a whole number" + range;
    case Kind::number: return "a number" + range;
    case Kind::choice: return quoted_list(key.choices);
    case Kind::choice_pair: return quoted_list(key.choices) + ", or a pair for u and v";
    case Kind::choice_or_triple: return quoted_list(key.choices) + ", or three numbers" + range;
    case Kind::seed: return R"(a whole number, or "object")";
    case Kind::name: return "a name";
    case Kind::lines: return "text, or a list of lines";
    case Kind::folder: return "a folder's name";
    case Kind::file: return "a file name";
    case Kind::size: return "[width, height], each" + range;
    case Kind::point: return "[x, y, z]";
    case Kind::direction: return "a direction [x, y, z]";
    case Kind::scale:
    case Kind::per_axis: return "a number" + range + ", or a list of two or three";
    case Kind::uv: return "[u, v] or [u, v, w]";
    case Kind::corners: return "a list of three [x, y, z]";
    case Kind::corner_uvs: return "a list of three [u, v] or [u, v, w]";
    case Kind::pairs: return "a list of pairs of numbers";
    case Kind::matrix: return "16 numbers";
    case Kind::transform:
    case Kind::uv_transform: return "a list of steps";
    case Kind::color: return R"(a number, [r, g, b] or "#rrggbb")";
    case Kind::texture:
    case Kind::data: return "a number" + range + ", colour or texture";
    case Kind::textures: return "a list of colours or textures";
    case Kind::named_textures: return "an object of numbers, colours or textures";
    case Kind::ramp: return "a list of colours, textures or stops";
    case Kind::material:
    case Kind::part: return "a colour, texture or material";
    case Kind::mapping: return "a mapping";
    case Kind::pixels: return R"(a count, or a share such as "0.1%")";
    case Kind::structure: break;
  }
  return "see the description";
}

}  // namespace veneer

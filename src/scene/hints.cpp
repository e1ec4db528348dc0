#include "scene/hints.hpp"
#include "files/spelling.hpp"
#include "scene/blocks.hpp"
#include "scene/library.hpp"
#include "scene/object_types.hpp"
#include "scene/remedies.hpp"
#include "scene/variables.hpp"

namespace veneer {
namespace {

/// Other renderers' words, and ours for the same thing. They are never silent aliases, because
/// words such as "fov" and "color1" mean different things in different renderers.
struct Translation {
  std::vector<std::string_view> theirs;
  std::vector<std::string_view> ours;
};

const std::vector<Translation>& key_translations() {
  static const std::vector<Translation> table{
      {{"fov", "field_of_view", "angle"}, {"vertical_fov", "horizontal_fov", "rotate"}},
      {{"vfov", "fovy", "yfov", "fov_y"}, {"vertical_fov"}},
      {{"hfov", "fovx", "xfov", "fov_x"}, {"horizontal_fov"}},
      {{"from", "eye", "origin", "location", "lookfrom", "look_from", "pos", "position", "center",
        "centre"},
       {"position", "center", "point", "origin", "base"}},
      {{"at", "to", "target", "lookat", "look"}, {"look_at", "top", "apex"}},
      {{"attenuation"}, {"falloff"}},
      {{"tonemap", "tonemapper", "tone_mapping"}, {"tone_map"}},
      {{"aperture"}, {"lens_radius"}},
      {{"albedo", "diffuse", "colour", "base_color", "reflectance", "pigment", "texture", "power",
        "radiance"},
       {"color"}},
      {{"color", "colour", "albedo", "diffuse", "texture", "bsdf", "pigment"},
       {"material", "colors"}},
      {{"color0", "color1", "color2", "tex1", "tex2", "colors", "color", "a", "b"},
       {"even", "odd", "tile", "grout", "brick", "mortar", "dot", "background", "first", "second",
        "third", "colors"}},
      {{"specular"}, {"ks", "ior"}},
      {{"shininess", "ns", "phong_size", "specular_exponent"}, {"exponent", "roughness"}},
      {{"exponent", "ks", "fuzz", "glossiness", "smoothness"}, {"roughness"}},
      {{"reflection", "reflectivity", "mirror", "kr", "reflect", "metalness"},
       {"reflect", "metallic"}},
      {{"transparency", "transmission", "refraction", "kt", "transmit"},
       {"transmit", "transmission"}},
      {{"attenuation_color", "attenuationColor", "sigma_a"}, {"absorption"}},
      {{"attenuation_distance", "attenuationDistance"}, {"absorption_distance"}},
      {{"coat", "varnish"}, {"clearcoat"}},
      {{"thin_walled"}, {"thin"}},
      {{"eta", "refractive_index", "index_of_refraction"}, {"ior"}},
      {{"emit", "emissive"}, {"emission"}},
      {{"ambient"}, {"ka"}},
      {{"alpha"}, {"opacity"}},
      {{"surfaces", "shapes", "primitives", "geometry", "children", "object"}, {"objects"}},
      {{"major_radius", "ring_radius", "bottom_radius", "base_radius"}, {"radius"}},
      {{"minor_radius", "thickness"}, {"tube_radius"}},
      {{"radius2", "cap_radius", "apex_radius"}, {"top_radius"}},
      {{"top"}, {"apex"}},
      {{"bevel", "round", "fillet", "corner_radius", "radius"}, {"rounding"}},
      {{"points", "vertices", "curve", "polygon", "outline", "profile"}, {"profile", "outline"}},
      {{"spline"}, {"smooth"}},
      {{"shape", "name", "ref", "object", "use"}, {"of"}},
      {{"shape", "of", "objects"}, {"object"}},
      {{"times", "copies", "n"}, {"count"}},
      {{"import", "imports"}, {"include"}},
      {{"emitters"}, {"lights"}},
      {{"bsdfs"}, {"materials"}},
      {{"sensor"}, {"camera"}},
      {{"samples", "sample_count", "samples_per_pixel", "pixelsamples", "num_samples"}, {"spp"}},
      {{"width", "height", "size", "xres", "yres"}, {"resolution"}},
      {{"depth", "bounces", "max_bounces"}, {"max_depth"}},
      {{"file", "path", "bitmap", "image", "src"}, {"filename"}},
      {{"positions", "points"}, {"vertices"}},
      {{"uv", "texcoords"}, {"uvs"}},
      {{"persistence"}, {"gain"}},
      {{"turbulence", "tscale"}, {"distortion"}},
      {{"fscale"}, {"frequency"}},
      {{"to_world", "translate", "rotate", "scale", "transform"}, {"transform", "uv_transform"}},
  };
  return table;
}

const std::vector<Translation>& type_translations() {
  static const std::vector<Translation> table{
      {{"bitmap", "imagemap", "image_map", "texture"}, {"image"}},
      {{"checkerboard", "chessboard"}, {"checker"}},
      {{"perlin", "fbm", "turbulence", "bozo"}, {"noise"}},
      {{"worley", "voronoi", "crackle"}, {"cells"}},
      {{"diffuse", "matte"}, {"lambertian"}},
      {{"blinn", "blinn_phong", "blinn-phong"}, {"phong"}},
      {{"plastic", "roughplastic", "disney", "ggx", "microfacet", "coateddiffuse", "glossy"},
       {"principled", "phong"}},
      {{"conductor", "roughconductor", "metallic"}, {"metal"}},
      {{"dielectric", "roughdielectric", "thindielectric", "transparent"}, {"glass"}},
      {{"specular", "reflective"}, {"mirror"}},
      {{"perspective", "orthographic"}, {"camera"}},
      {{"cube"}, {"box"}},
      {{"rectangle", "square", "parallelogram"}, {"quad", "area"}},
      {{"obj", "ply", "stl", "gltf", "model", "trianglemesh"}, {"mesh"}},
      {{"ring"}, {"disc", "torus"}},
      {{"merge"}, {"union"}},
      {{"subtract", "subtraction", "minus"}, {"difference"}},
      {{"sor", "revolve", "revolution"}, {"lathe"}},
      {{"extrude", "extrusion", "polygon"}, {"prism"}},
      {{"donut", "doughnut"}, {"torus"}},
      {{"array", "grid", "loop", "for"}, {"repeat"}},
      {{"use", "ref", "copy"}, {"instance"}},
      {{"sun", "distant"}, {"directional"}},
      {{"envmap", "hdri", "infinite", "dome", "constant", "panorama", "ibl"}, {"environment"}},
      {{"daylight", "sunsky"}, {"sky"}},
      {{"linear"}, {"planar"}},
      {{"uv"}, {"vertex", "coordinates"}},
  };
  return table;
}

std::vector<std::string_view> meant_among(std::string_view word,
                                          const std::vector<std::string_view>& known,
                                          const std::vector<Translation>& translations) {
  for (const auto& [theirs, ours] : translations) {
    if (std::ranges::none_of(
            theirs, [&](std::string_view their) { return equal_but_for_case(their, word); }))
      continue;
    std::vector<std::string_view> meant;
    std::ranges::copy_if(ours, std::back_inserter(meant),
                         [&](std::string_view our) { return std::ranges::count(known, our) > 0; });
    if (!meant.empty()) return meant;
  }
  const std::vector<std::string> spellings(known.begin(), known.end());
  const auto nearest = nearest_spelling(word, spellings);
  return nearest ? std::vector{known[*nearest]} : std::vector<std::string_view>{};
}

std::vector<std::string_view> key_names(const Declaration& declaration) {
  std::vector<std::string_view> names;
  for (const Key& key : declaration.keys) names.push_back(key.name);
  return names;
}

std::string suggesting(std::span<const std::string_view> words) {
  return fmt::format("; did you mean {}?", quoted_list(words));
}

/// Empty unless the library has a material of this name.
std::string hint_of_library(std::string_view name) {
  if (std::ranges::count(library_files(), name, &LibraryFile::name) == 0) return {};
  return fmt::format(R"(; for the library's material, write "material": "{}")", name);
}

/// For a key, ours or another renderer's, that belongs in one of a scene's blocks.
std::string hint_of_other_block(std::string_view key) {
  for (const Declaration* block : families().front().members) {
    if (block->name != "render" && block->name != "camera" && block->name != "scene") continue;
    const std::string place =
        block->name == "scene" ? "at the top of the scene" : fmt::format("in \"{}\"", block->name);
    if (block->find(key) != nullptr) return fmt::format("; it belongs {}", place);
    for (const auto& [theirs, ours] : key_translations()) {
      if (std::ranges::count(theirs, key) > 0 && block->find(ours.front()) != nullptr) {
        return fmt::format("; did you mean \"{}\", {}?", ours.front(), place);
      }
    }
  }
  return {};
}

/// For a key that the material lacks, but a later one in their table has.
std::string hint_of_other_material(std::string_view key, const Declaration& declaration) {
  bool is_later = false;
  for (const Type<Material>& type : types_of<Material>()) {
    if (is_later && key != "preset" && type.declaration.find(key) != nullptr &&
        (declaration.name == "lambertian" || keys_meant(key, declaration).empty()))
      return fmt::format(R"(; it needs "type": "{}")", type.declaration.name);
    is_later = is_later || &type.declaration == &declaration;
  }
  return {};
}

}  // namespace

std::vector<std::string_view> keys_meant(std::string_view key, const Declaration& declaration) {
  return meant_among(key, key_names(declaration), key_translations());
}

std::string hint_for_key(std::string_view key, const Declaration& declaration) {
  if (std::string hint = hint_of_other_material(key, declaration); !hint.empty()) return hint;
  const std::vector<std::string_view> meant = keys_meant(key, declaration);
  std::string_view remedy = remedy_for_key(key, declaration.name);
  const bool is_object = std::ranges::count(declarations_of(object_types()), &declaration) > 0;
  if (remedy.empty() && is_object && (meant.empty() || meant.front() != "of"))
    remedy = remedy_for_key(key, "object");
  if (!remedy.empty()) return std::string(remedy);
  if (!meant.empty()) return suggesting(meant);
  if (key.find("comment") != std::string_view::npos) return "; a comment begins with //";
  if (std::ranges::count(families().front().members, &declaration) > 0) {
    if (std::string hint = hint_of_other_block(key); !hint.empty()) return hint;
  }
  if (declaration.keys.empty()) return "; it has no keys";
  return fmt::format("; its keys are {}", quoted_list(key_names(declaration), "and"));
}

std::string hint_for_preset(std::string_view name, std::span<const Declaration* const> types) {
  for (const Declaration* type : types) {
    if (std::ranges::count(type->presets, name, &Preset::name) > 0)
      return fmt::format(R"(; did you mean {{"type": "{}", "preset": "{}"}}?)", type->name, name);
  }
  return {};
}

std::string hint_for_missing_preset(std::string_view name) {
  if (std::string hint = hint_of_library(name); !hint.empty()) return hint;
  return R"(; other keys can change the nearest one, and "veneer describe library" lists more materials)";
}

std::string hint_for_type(std::string_view type, std::span<const Declaration* const> types) {
  if (type == "ambient") return R"(; "ambient" is a key at the top of the scene)";
  if (const std::string_view remedy = remedy_for_type(type); !remedy.empty())
    return std::string(remedy);
  for (const Family& family : families()) {
    if (family.has_type_key && std::ranges::count(family.members, type, &Declaration::name) > 0) {
      return fmt::format("; that is a type of {}", family.name);
    }
  }
  if (std::string hint = hint_for_preset(type, types); !hint.empty()) return hint;
  if (std::string hint = hint_of_library(type); !hint.empty()) return hint;
  std::vector<std::string_view> known;
  for (const Declaration* declaration : types) known.push_back(declaration->name);
  if (const auto meant = meant_among(type, known, type_translations()); !meant.empty()) {
    return suggesting(meant);
  }
  if (known.size() > 18) return R"(; "veneer describe" lists the types)";
  return fmt::format("; it can be {}", quoted_list(known));
}

std::string_view hint_for_decimal_comma(const Node& node) {
  const std::string_view text = node.span.text();
  const auto is_digit = [&](std::size_t i) { return text[i] >= '0' && text[i] <= '9'; };
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] == ',' && is_digit(i - 1) && is_digit(i + 1)) {
      return "; if that is a decimal comma, write a point, as in 0.5";
    }
  }
  return {};
}

std::string hint_for_number(const Node& node) {
  if (!node.is(Node::Type::text) || node.text.empty() || is_expression(node)) return {};
  if (node.text.find_first_not_of("0123456789+-., ") == std::string_view::npos &&
      !hint_for_decimal_comma(node).empty())
    return std::string(hint_for_decimal_comma(node));
  if (node.text.find_first_of("$#@{") != std::string_view::npos)
    return R"(; an expression is written as in "= 2*r")";
  return fmt::format("; an expression begins with =, as in {}",
                     in_quotes(fmt::format("= {}", node.text)));
}

std::string name_is_taken(std::string_view name, const Span& first) {
  return fmt::format("the name {} is already taken at {}", in_quotes(name), first.place());
}

std::string cycle_in(std::span<const std::string_view> being_read, std::string_view name) {
  std::string cycle;
  for (auto other = std::ranges::find(being_read, name); other != being_read.end(); ++other)
    cycle += in_quotes(*other) + " → ";
  return cycle + in_quotes(name);
}

std::string quoted_list(std::span<const std::string_view> words, std::string_view conjunction) {
  std::string list;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) list += i + 1 == words.size() ? fmt::format(" {} ", conjunction) : ", ";
    list += fmt::format("\"{}\"", words[i]);
  }
  return list;
}

bool equal_but_for_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(
      a, b, [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); });
}

}  // namespace veneer

// MTL's meaning is set as much by what exporters write as by its specification. The comments name
// the habits that are allowed for.

#include "mesh/mtl_material.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "mesh/colors.hpp"
#include "mesh/triple.hpp"

namespace veneer {
namespace {

struct MtlMap {
  std::optional<MeshPicture> picture;
  float strength = 1;
  std::string channel;
};

/// One to three numbers. Those left out keep their values.
void read_numbers(Words& words, Triple& values) {
  values[0] = words.finite();
  for (std::size_t i = 1; i < 3 && parse_real(words.peek()); ++i) values[i] = words.finite();
}

/// Reads the options before a picture's name.
MtlMap read_map_options(Words& words) {
  constexpr std::array ignored{"-blendu",     "-blendv", "-boost", "-cc",
                               "-colorspace", "-texres", "-type"};
  MtlMap map{.picture = MeshPicture()};
  Triple scale{1, 1, 1};
  Triple offset{};
  for (Words ahead = words;; words = ahead) {
    const std::string option = ascii_lower(ahead.next());
    if (option == "-s") {
      read_numbers(ahead, scale);
    } else if (option == "-o") {
      read_numbers(ahead, offset);
    } else if (option == "-bm") {
      map.strength *= ahead.finite();
    } else if (option == "-mm" || option == "-t") {
      Triple base_and_gain{0, 1, 0};
      read_numbers(ahead, base_and_gain);
      if (option == "-mm") map.strength *= base_and_gain[1];
    } else if (option == "-clamp") {
      if (ascii_lower(ahead.next()) == "on") map.picture->wrap = {Wrap::clamp, Wrap::clamp};
    } else if (option == "-imfchan") {
      map.channel = ascii_lower(ahead.next());
    } else if (std::ranges::find(ignored, option) != ignored.end()) {
      ahead.next();
    } else {
      break;
    }
  }
  map.picture->uv_transform = {scale[0], 0, offset[0], 0, scale[1], offset[1]};
  return map;
}

/// Blender and others put normal maps under "map_Bump". Those average to (½, ½, 1).
bool looks_like_normal_map(const Image& image) {
  const auto [red, green, blue] = mean_color(image);
  return std::abs(red - 0.5f) < 0.1f && std::abs(green - 0.5f) < 0.1f && blue > 0.75f;
}

/// The last statement with each keyword, read on demand.
class MtlStatements {
 public:
  MtlStatements(const TextFile& file, std::string_view text, MeshImport& import)
      : file_(file), import_(import) {
    while (!text.empty()) {
      Words words(file, take_line(text));
      const std::string keyword = ascii_lower(words.next());
      if (keyword == "newmtl") break;
      statements_.insert_or_assign(keyword, words);
    }
  }

  std::optional<float> number(const std::string& keyword) const {
    return read(keyword, [](Words words) {
      if (words.peek() == "-halo") words.next();
      return words.finite();
    });
  }

  /// One number is a grey.
  std::optional<Triple> color(const std::string& keyword) const {
    return read(keyword, [](Words words) {
      const float red = words.finite();
      const Triple color =
          words.at_end() ? Triple{red, red, red} : Triple{red, words.finite(), words.finite()};
      return to_triple(max(to_vec(color), Vec3d{}));
    });
  }

  /// A colour that cannot be over 1, unless it was written as bytes.
  std::optional<Triple> reflectance(const std::string& keyword) const {
    const auto value = color(keyword);
    return value && full_scale_of({*value}) > 1 ? decode_srgb(*value, 255) : value;
  }

  /// The first of these maps whose picture can be read.
  MtlMap map(std::initializer_list<const char*> keywords) const {
    for (const char* keyword : keywords) {
      const auto found = read(keyword, [&](Words words) {
        MtlMap result = read_map_options(words);
        if (words.name().empty()) throw words.expected("a picture's name", "");
        result.picture->image = import_.picture(file_.path().parent_path(), words.name(),
                                                [&] { return words.place(); });
        return result;
      });
      if (found && found->picture->image) return *found;
    }
    return {};
  }

 private:
  template <class Parse>
  std::optional<std::invoke_result_t<Parse, Words>> read(const std::string& keyword,
                                                         const Parse& parse) const {
    const auto statement = statements_.find(keyword);
    if (statement == statements_.end()) return std::nullopt;
    try {
      return parse(statement->second);
    } catch (const Error& failure) {
      import_.tolerate(failure);
      return std::nullopt;
    }
  }

  const TextFile& file_;
  MeshImport& import_;
  std::map<std::string, Words> statements_;
};

/// Maya writes a black colour beside a map, and others write none. Both mean the map as it is.
Triple mapped_color(std::optional<Triple> color, bool has_map, const Triple& otherwise) {
  return has_map && color.value_or(Triple{}) == Triple{} ? white : color.value_or(otherwise);
}

void read_surface(const MtlStatements& mtl, MeshMaterial& material) {
  material.color_map = mtl.map({"map_kd"}).picture;
  material.color =
      mapped_color(mtl.reflectance("kd"), material.color_map.has_value(), material.color);
  material.emission_map = mtl.map({"map_ke"}).picture;
  material.emission = mapped_color(mtl.color("ke"), material.emission_map.has_value(), {});
  material.specular_map = mtl.map({"map_ks"}).picture;
  material.specular = mapped_color(mtl.reflectance("ks"), material.specular_map.has_value(), {});
  material.exponent = mtl.number("ns").value_or(material.exponent);

  const MtlMap bump = mtl.map({"map_bump", "bump", "disp", "map_disp"});
  if (bump.picture && looks_like_normal_map(*bump.picture->image)) {
    material.normal_map = bump.picture;
  } else if (bump.picture) {
    material.bump_map = bump.picture;
    material.bump_height = 0.01f * bump.strength;
  }
  if (auto normals = mtl.map({"norm", "map_kn", "map_norm"}).picture) material.normal_map = normals;
}

void read_opacity(const MtlStatements& mtl, MeshMaterial& material) {
  // Tr is 1 − d, but some exporters write "Tr 1" for what is opaque.
  const float transparency = mtl.number("tr").value_or(0);
  material.opacity =
      std::clamp(mtl.number("d").value_or(transparency < 1 ? 1 - transparency : 1), 0.f, 1.f);
  const MtlMap map = mtl.map({"map_d", "map_opacity"});
  if (!map.picture) return;
  material.opacity_map = map.picture;
  material.opacity_from_alpha = map.picture->image->has_alpha() && map.channel != "l";
  if (material.opacity == 0) material.opacity = 1;
}

/// Tf is the light let through. Some files give the light stopped, which shows as a dark grey.
Vec3d glass_filter(const MtlStatements& mtl) {
  const Triple filter = mtl.reflectance("tf").value_or(white);
  const bool is_dark_grey = filter[0] == filter[1] && filter[1] == filter[2] && filter[0] < 0.5f;
  return is_dark_grey ? Vec3d::all(1) - to_vec(filter) : to_vec(filter);
}

void make_glass(const MtlStatements& mtl, bool fresnel, MeshMaterial& material) {
  // A dissolve under 1 says how much of the surface is glass, and leaves no holes in it.
  const double clear = material.opacity < 1 ? 1 - material.opacity : 1;
  const Vec3d unreflected = Vec3d::all(1) - (fresnel ? Vec3d{} : to_vec(material.specular));
  const Vec3d transmit = glass_filter(mtl) * max(unreflected, Vec3d{}) * clear;
  material.transmit = to_triple(transmit);
  material.color = to_triple(to_vec(material.color) * std::max(0.0, 1 - largest(transmit)));
  material.reflect = material.specular;
  material.fresnel = fresnel;
  material.opacity = 1;
  if (const float ior = mtl.number("ni").value_or(0); ior > 0) material.ior = ior;
}

void apply_illumination_model(const MtlStatements& mtl, MeshMaterial& material) {
  const float model = mtl.number("illum").value_or(2);
  if (model == 0) make_unlit(material);
  // Maya marks every material with 4, glass, so that counts only if it also dissolves.
  if (model == 3 || model == 5 || model == 8 || (model == 4 && material.opacity < 1)) {
    material.reflect = material.specular;
  }
  if (model == 6 || model == 7) make_glass(mtl, model == 7, material);
  // "Ns 0" is how a matte surface is exported, whatever its Ks.
  if (model == 1 || material.exponent < 1) material.specular = {};
  material.exponent = std::max(material.exponent, 1.f);
}

}  // namespace

MeshMaterial read_mtl_material(const TextFile& file, std::string_view statements,
                               MeshImport& import) {
  const MtlStatements mtl(file, statements, import);
  MeshMaterial material;
  read_surface(mtl, material);
  read_opacity(mtl, material);
  apply_illumination_model(mtl, material);
  return material;
}

}  // namespace veneer

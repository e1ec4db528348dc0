// MTL's meaning is set as much by what exporters write as by its specification. The comments name
// the habits that are allowed for.

#include "mesh/mtl_material.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "mesh/colors.hpp"
#include "mesh/mtl_statements.hpp"
#include "mesh/triple.hpp"

namespace veneer {
namespace {

/// Blender and others put normal maps under "map_Bump". Those average to (½, ½, 1).
bool looks_like_normal_map(const Image& image) {
  const auto [red, green, blue] = mean_color(image);
  return std::abs(red - 0.5f) < 0.1f && std::abs(green - 0.5f) < 0.1f && blue > 0.75f;
}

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
    material.normals = {bump.picture, bump.strength};
  } else if (bump.picture) {
    material.bump_map = bump.as_number();
    material.bump_height = 0.01f * bump.strength;
  }
  if (const MtlMap normals = mtl.map({"norm", "map_kn", "map_norm"}); normals.picture)
    material.normals = {normals.picture, normals.strength};
}

void read_opacity(const MtlStatements& mtl, MeshMaterial& material) {
  // Tr is 1 − d, but some exporters write "Tr 1" for what is opaque.
  const float transparency = mtl.number("tr").value_or(0);
  material.opacity =
      std::clamp(mtl.number("d").value_or(transparency < 1 ? 1 - transparency : 1), 0.f, 1.f);
  const MtlMap map = mtl.map({"map_d", "map_opacity"});
  if (!map.picture) return;
  material.opacity_map =
      map.as_number(map.picture->image->has_alpha() ? Channel::alpha : Channel::rgb);
  if (material.opacity == 0) material.opacity = 1;
}

/// Tf is the light let through. Some files give the light stopped, which shows as a dark grey.
Vec3d glass_filter(const MtlStatements& mtl) {
  const Triple filter = mtl.reflectance("tf").value_or(white);
  const bool is_dark_grey = filter[0] == filter[1] && filter[1] == filter[2] && filter[0] < 0.5f;
  return is_dark_grey ? Vec3d::all(1) - to_vec(filter) : to_vec(filter);
}

/// A dissolve under 1 says how much of the surface is glass, and leaves no holes in it.
float take_clear_share(MeshMaterial& material) {
  const float dissolve = std::exchange(material.opacity, 1);
  return dissolve < 1 ? 1 - dissolve : 1;
}

void make_glass(const MtlStatements& mtl, bool fresnel, MeshMaterial& material) {
  const double clear = take_clear_share(material);
  const Vec3d unreflected = Vec3d::all(1) - (fresnel ? Vec3d{} : to_vec(material.specular));
  const Vec3d transmit = glass_filter(mtl) * max(unreflected, Vec3d{}) * clear;
  material.transmit = to_triple(transmit);
  material.color = to_triple(to_vec(material.color) * std::max(0.0, 1 - largest(transmit)));
  material.reflect = material.specular;
  material.fresnel = fresnel;
  if (const float ior = mtl.number("ni").value_or(0); ior > 0) material.ior = ior;
}

void make_unlit(MeshMaterial& material) {
  material.emission = std::exchange(material.color, {});
  material.emission_map = std::exchange(material.color_map, std::nullopt);
  material.specular = {};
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

/// Blender writes any metal as a mirror (3, or 6 if it dissolves), with its metallic in Ka and its
/// specular level, usually ½, in Ks.
std::optional<float> metallic_from_blender(const MtlStatements& mtl) {
  const float model = mtl.number("illum").value_or(2);
  const bool is_blenders =
      mtl.is_from_blender() ||
      (model == 3 && mtl.color("ks") == Triple{0.5f, 0.5f, 0.5f} && mtl.has("ns") && mtl.has("d"));
  if (!is_blenders || (model != 3 && model != 6) || mtl.has("tf")) return std::nullopt;
  const auto [red, green, blue] = mtl.color("ka").value_or(Triple{});
  if (red <= 0 || red > 1 || green != red || blue != red) return std::nullopt;
  return red;
}

/// A map stands in for its number.
MappedNumber fraction_in(const MtlStatements& mtl, const std::string& keyword,
                         std::initializer_list<const char*> maps, float otherwise) {
  if (auto map = mtl.map(maps).as_number()) return {1, std::move(map)};
  return {std::clamp(mtl.number(keyword).value_or(otherwise), 0.f, 1.f)};
}

/// From the statements of the PBR extension. Blender's own stand in for any that are missing.
void make_physical(const MtlStatements& mtl, std::optional<float> blenders_metallic,
                   MeshMaterial& material) {
  const float from_exponent =
      1 - std::sqrt(std::clamp(mtl.number("ns").value_or(250), 0.f, 1000.f) / 1000);
  PrincipledParams& params = material.physical.emplace();
  if (blenders_metallic) {
    params.metallic = fraction_in(mtl, "pm", {"map_pm", "map_refl", "refl"}, *blenders_metallic);
    params.roughness = fraction_in(mtl, "pr", {"map_pr", "map_ns"}, from_exponent);
  } else {
    params.metallic = fraction_in(mtl, "pm", {"map_pm"}, 0);
    params.roughness = fraction_in(mtl, "pr", {"map_pr"}, from_exponent);
  }
  params.solidity = Solidity::solid;
  params.clearcoat = fraction_in(mtl, "pc", {"map_pc"}, 0);
  params.clearcoat_roughness = fraction_in(mtl, "pcr", {"map_pcr"}, 0);
  params.anisotropy = fraction_in(mtl, "aniso", {}, 0);
  params.anisotropy_degrees = 360 * mtl.number("anisor").value_or(0);
  const float model = mtl.number("illum").value_or(2);
  if (mtl.is_from_blender()) {
    // It writes Tf only for glass, and its Ks of ½ is the usual reflectance.
    params.transmission = {std::min(mtl.color("tf").value_or(Triple{})[0], 1.f)};
    const float level = 2 * mtl.color("ks").value_or(Triple{0.5f})[0];
    params.specular = {std::min(level, 1.f)};
    params.specular_color.fill(std::max(level, 1.f));
  } else if ((model == 6 && !blenders_metallic) || model == 7) {
    params.transmission = {take_clear_share(material)};
    material.color = to_triple(glass_filter(mtl));
  }
  if (const float ior = mtl.number("ni").value_or(0); ior > 1) material.ior = ior;
  if (mtl.number("ps").value_or(0) > 0) mtl.warn("ps", "sheen is not drawn");
}

}  // namespace

MeshMaterial read_mtl_material(const TextFile& file, std::string_view statements,
                               MeshImport& import) {
  const MtlStatements mtl(file, statements, import);
  MeshMaterial material;
  read_surface(mtl, material);
  read_opacity(mtl, material);
  const std::optional<float> metallic = metallic_from_blender(mtl);
  for (const char* keyword : {"map_ps", "map_rma", "map_orm"}) {
    if (mtl.has(keyword)) mtl.warn(keyword, "this kind of map is not drawn");
  }
  const bool is_physical =
      metallic || mtl.has("pr") || mtl.has("pm") || mtl.has("map_pr") || mtl.has("map_pm");
  if (is_physical && mtl.number("illum") != 0) {
    make_physical(mtl, metallic, material);
  } else {
    apply_illumination_model(mtl, material);
  }
  return material;
}

}  // namespace veneer

#include "material/mesh_material.hpp"
#include "files/asset_cache.hpp"
#include "texture/image.hpp"

namespace veneer {
namespace {

Slot plain(const Triple& color) { return {{color[0], color[1], color[2]}}; }
Slot plain(float grey) { return {Vec3f::all(grey)}; }

enum class Holds { color, data, alpha };

std::optional<Slot> map_slot(const std::optional<MeshPicture>& map, std::string_view key,
                             Holds holds, AssetCache& assets) {
  if (!map) return std::nullopt;
  // Alpha is never encoded, so it can share the colour's pyramid.
  const Encoding encoding = holds == Holds::data ? Encoding::linear : map->image->encoding();
  // The pyramid keeps its picture alive, so the address names no other.
  const std::string name = fmt::format("{} {} {}", std::bit_cast<std::uintptr_t>(map->image.get()),
                                       static_cast<int>(encoding), map->nearest);
  const ImageFilter filter{
      assets.get<Pyramid>(name, [&] { return Pyramid(map->image, encoding, !map->nearest); }),
      map->nearest ? FilterKind::nearest : FilterKind::anisotropic, map->wrap};
  const auto& m = map->uv_transform;
  const Transform to_picture{{m[0], m[3], 0}, {m[1], m[4], 0}, {0, 0, 1}, {m[2], m[5], 0}};
  return Slot{.texture = std::make_shared<ImageTexture>(
                  Placement{nullptr, to_picture.as<float>()}, filter,
                  holds == Holds::alpha ? Channel::alpha : Channel::rgb),
              .key = key};
}

MaterialPtr material_from_file(const MeshMaterial& material, bool has_vertex_colors,
                               EmissionSide side, AssetCache& assets) {
  const auto mapped = [&](const Slot& factor, const std::optional<MeshPicture>& map,
                          std::string_view key, Holds holds = Holds::color) {
    if (factor.is(0)) return factor;
    return multiplied({factor, map_slot(map, key, holds, assets).value_or(plain(1))});
  };
  const Slot color = mapped(plain(material.color), material.color_map, "color");
  return material_with(
      {.color = has_vertex_colors ? multiplied({color, vertex_colors()}) : color,
       .presence = {.emission = mapped(plain(material.emission), material.emission_map, "emission"),
                    .emission_side = side,
                    .opacity = mapped(plain(material.opacity), material.opacity_map, "opacity",
                                      material.opacity_from_alpha ? Holds::alpha : Holds::data),
                    .opacity_cutoff = material.opacity_cutoff,
                    .one_sided = material.one_sided && plain(material.transmit).is(0)},
       .ks = mapped(plain(material.specular), material.specular_map, "ks"),
       .exponent = plain(material.exponent),
       .highlight = Highlight::blinn,
       .reflect = plain(material.reflect),
       .transmit = plain(material.transmit),
       .ior = plain(material.ior),
       .fresnel = material.fresnel,
       .shadow = GlassShadow::tinted,
       .is_thin = material.is_thin,
       .relief = {map_slot(material.bump_map, "bump", Holds::data, assets), material.bump_height,
                  map_slot(material.normal_map, "normal_map", Holds::data, assets)}},
      "from the mesh file");
}

}  // namespace

std::vector<MaterialPtr> materials_from_file(const MeshData& data, EmissionSide side,
                                             AssetCache& assets) {
  std::vector<MaterialPtr> materials;
  for (const MeshPart& part : data.parts) {
    const MeshMaterial material =
        part.material < data.materials.size() ? data.materials[part.material] : MeshMaterial{};
    materials.push_back(material_from_file(material, !part.colors.values.empty(), side, assets));
  }
  return materials;
}

}  // namespace veneer

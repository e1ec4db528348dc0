#include "material/from_file.hpp"
#include "material/principled.hpp"
#include "mesh/measures.hpp"
#include "texture/adjusted.hpp"
#include "texture/from_file.hpp"

namespace veneer {
namespace {

Slot plain(const Triple& color) { return {{color[0], color[1], color[2]}}; }
Slot plain(float grey) { return {Vec3f::all(grey)}; }

/// For each part, whether it belongs to a closed body. That is worked out only if some glass needs
/// it.
std::vector<bool> closed_parts(const MeshData& data) {
  std::vector<bool> are_closed(data.parts.size());
  const auto needs_it = [](const MeshMaterial& material) {
    return material.physical && material.physical->solidity == Solidity::solid_if_closed;
  };
  if (std::ranges::none_of(data.materials, needs_it)) return are_closed;
  const Bodies bodies = bodies_of(data.parts);
  for (std::size_t part = 0; part < are_closed.size(); ++part)
    are_closed[part] = bodies.volumes[bodies.of_part[part]].has_value();
  return are_closed;
}

/// The material of one part of a mesh.
class PartMaterial {
 public:
  PartMaterial(const MeshMaterial& source, const MeshPart& part, bool is_closed, EmissionSide side,
               AssetCache& assets)
      : source_(source), part_(part), is_closed_(is_closed), side_(side), assets_(assets) {}

  MaterialPtr make() const {
    if (source_.physical)
      return principled_with(principled(*source_.physical), "principled, from the mesh file");
    return phong_material(source_.is_unlit ? unlit() : phong(), "from the mesh file");
  }

 private:
  using Map = std::optional<MeshPicture>;

  std::optional<Slot> slot(const Map& map, std::string_view key, bool is_data = true) const {
    if (!map) return std::nullopt;
    return Slot{.texture = texture_from_file(*map, is_data, assets_), .key = key};
  }

  Slot mapped(const Slot& factor, const Map& map, std::string_view key,
              bool is_data = false) const {
    if (factor.is(0)) return factor;
    return multiplied({factor, slot(map, key, is_data).value_or(plain(1))});
  }

  Slot mapped(const MappedNumber& number, std::string_view key) const {
    return mapped(plain(number.factor), number.map, key, true);
  }

  Slot color() const {
    return multiplied({mapped(plain(source_.color), source_.color_map, "color"),
                       part_.colors.values.empty() ? plain(1) : vertex_colors()});
  }

  Presence presence() const {
    return {.emission = mapped(plain(source_.emission), source_.emission_map, "emission"),
            .emission_side = side_,
            .opacity = multiplied({mapped({source_.opacity, source_.opacity_map}, "opacity"),
                                   part_.alphas.values.empty() ? plain(1) : vertex_alphas()}),
            .opacity_cutoff = source_.opacity_cutoff,
            .one_sided = source_.one_sided};
  }

  Relief relief(const NormalMap& normals, const Map& bump) const {
    return {slot(bump, "bump"), source_.bump_height, slot(normals.picture, "normal_map"),
            normals.strength};
  }

  PhongSlots unlit() const {
    PhongSlots slots{.color = plain(0), .presence = presence()};
    slots.presence.emission = color();
    return slots;
  }

  PhongSlots phong() const {
    return {.color = color(),
            .presence = presence(),
            .ks = mapped(plain(source_.specular), source_.specular_map, "ks"),
            .exponent = plain(source_.exponent),
            .highlight = Highlight::blinn,
            .reflect = plain(source_.reflect),
            .transmit = plain(source_.transmit),
            .ior = plain(source_.ior),
            .fresnel = source_.fresnel,
            .shadow = GlassShadow::tinted,
            .relief = relief(source_.normals, source_.bump_map)};
  }

  Slot roughness(const PrincipledParams& params) const {
    const Slot stated = mapped(params.roughness, "roughness");
    return params.is_glossiness ? complement_of(stated) : stated;
  }

  Slot occlusion(const MappedNumber& stated) const {
    return adjusted(slot(stated.map, "occlusion").value_or(plain(1)), "at its strength",
                    [strength = stated.factor](const Color& value) {
                      return mix(Color::all(1), value, strength);
                    });
  }

  Slot anisotropy_rotation(const PrincipledParams& params) const {
    Map directions = params.anisotropy.map;
    if (!directions) return plain(params.anisotropy_degrees);
    directions->channel = Channel::rgb;
    return adjusted(slot(directions, "anisotropy_rotation").value(), "as degrees",
                    [further = params.anisotropy_degrees](const Color& value) {
                      return Color::all(atan2(value.y - 0.5f, value.x - 0.5f) *
                                            static_cast<float>(degrees_in_radian) +
                                        further);
                    });
  }

  PrincipledSlots principled(const PrincipledParams& params) const {
    return {.color = color(),
            .metallic = mapped(params.metallic, "metallic"),
            .roughness = roughness(params),
            .ior = plain(source_.ior),
            .specular = mapped(params.specular, "specular"),
            .specular_color =
                mapped(plain(params.specular_color), params.specular_color_map, "specular_color"),
            .transmission = mapped(params.transmission, "transmission"),
            .absorption = plain(params.absorption),
            .absorption_distance = plain(params.absorption_distance),
            .glazing = params.solidity == Solidity::solid ||
                               (params.solidity == Solidity::solid_if_closed && is_closed_)
                           ? Glazing::solid
                           : Glazing::film,
            .clearcoat = mapped(params.clearcoat, "clearcoat"),
            .clearcoat_roughness = mapped(params.clearcoat_roughness, "clearcoat_roughness"),
            .anisotropy = mapped(params.anisotropy, "anisotropy"),
            .anisotropy_rotation = anisotropy_rotation(params),
            .occlusion = occlusion(params.occlusion),
            .presence = presence(),
            .relief = relief(source_.normals, source_.bump_map),
            .clearcoat_relief = relief(params.clearcoat_normals, std::nullopt)};
  }

  const MeshMaterial& source_;
  const MeshPart& part_;
  bool is_closed_;
  EmissionSide side_;
  AssetCache& assets_;
};

}  // namespace

std::vector<MaterialPtr> materials_from_file(const MeshData& data, EmissionSide side,
                                             AssetCache& assets) {
  const MeshMaterial unstated;
  std::map<std::tuple<std::size_t, bool, bool, bool>, MaterialPtr> made;
  std::vector<MaterialPtr> materials;
  materials.reserve(data.parts.size());
  const std::vector<bool> are_closed = closed_parts(data);
  for (const MeshPart& part : data.parts) {
    const bool is_closed = are_closed[materials.size()];
    const MeshMaterial& source =
        part.material < data.materials.size() ? data.materials[part.material] : unstated;
    MaterialPtr& material =
        made[{part.material, part.colors.values.empty(), part.alphas.values.empty(), is_closed}];
    if (!material) material = PartMaterial(source, part, is_closed, side, assets).make();
    materials.push_back(material);
  }
  return materials;
}

}  // namespace veneer

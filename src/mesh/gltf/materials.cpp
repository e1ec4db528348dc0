#include "mesh/gltf/materials.hpp"

#include "mesh/gltf/pictures.hpp"

namespace veneer::gltf {
namespace {

/// What a dielectric of the default index, 1.5, reflects head-on.
constexpr float usual_reflectance = 0.04f;

Triple color_in(const Property& factor, double otherwise, double scale = 1) {
  constexpr double brightest = 1e9;
  return to_triple(
      min(max(factor.vector(Vec3d::all(otherwise)) * scale, Vec3d{}), Vec3d::all(brightest)));
}

class MaterialReader {
 public:
  MaterialReader(Property source, Document& document)
      : source_(std::move(source)), document_(document) {}

  AddedMaterial read() {
    material_.one_sided = !source_["doubleSided"].flag(false);
    material_.is_unlit = static_cast<bool>(extension("unlit"));
    const Property glossy = extension("pbrSpecularGlossiness");
    const Property metallic = source_["pbrMetallicRoughness"];
    if (glossy) {
      read_base(glossy["diffuseFactor"], glossy["diffuseTexture"]);
    } else {
      read_base(metallic["baseColorFactor"], metallic["baseColorTexture"]);
    }
    if (!material_.is_unlit) {
      glossy ? read_specular_glossiness(glossy) : read_metallic_roughness(metallic);
      read_additional_maps();
      read_glass();
      read_layers();
      material_.physical = params_;
    }
    added_.index = document_.import().add_material(material_);
    return added_;
  }

 private:
  Property extension(std::string_view name) const {
    return source_.extension(fmt::format("KHR_materials_{}", name));
  }

  std::optional<MeshPicture> picture(const Property& reference, Channel channel = Channel::rgb) {
    auto found = picture_for(reference, channel, document_);
    if (found) added_.uv_sets.insert(found->uv_set);
    return found;
  }

  MappedNumber fraction(const Property& factor, double otherwise, const Property& map,
                        Channel channel) {
    const auto value = static_cast<float>(std::clamp(factor.number(otherwise), 0.0, 1.0));
    if (value == 0) return {0};
    return {value, picture(map, channel)};
  }

  NormalMap normal_map(const Property& reference) {
    added_.uses_tangents = added_.uses_tangents || reference;
    return {picture(reference), static_cast<float>(reference["scale"].number(1))};
  }

  void read_base(const Property& factor, const Property& map) {
    auto rgba = factor.numbers<4>({1, 1, 1, 1});
    for (double& value : rgba) value = std::clamp(value, 0.0, 1.0);
    material_.color = to_triple({rgba[0], rgba[1], rgba[2]});
    material_.color_map = picture(map);

    const std::string_view mode = source_["alphaMode"].text("OPAQUE");
    added_.uses_alpha = mode == "MASK" || mode == "BLEND";
    if (!added_.uses_alpha) return;
    material_.opacity = static_cast<float>(rgba[3]);
    if (mode == "MASK") material_.opacity_cutoff = source_["alphaCutoff"].number(0.5);
    if (material_.color_map && material_.color_map->image->has_alpha()) {
      material_.opacity_map = material_.color_map;
      material_.opacity_map->channel = Channel::alpha;
    }
  }

  void read_metallic_roughness(const Property& model) {
    const Property map = model["metallicRoughnessTexture"];
    params_.metallic = fraction(model["metallicFactor"], 1, map, Channel::blue);
    params_.roughness = fraction(model["roughnessFactor"], 1, map, Channel::green);

    // An index of 0 makes the specular colour the whole reflectance.
    const double ior = extension("ior")["ior"].number(1.5);
    if (ior != 0) material_.ior = static_cast<float>(std::max(ior, 1.0));
    const Property specular = extension("specular");
    params_.specular =
        fraction(specular["specularFactor"], 1, specular["specularTexture"], Channel::alpha);
    params_.specular_color =
        color_in(specular["specularColorFactor"], 1, ior == 0 ? 1 / usual_reflectance : 1);
    params_.specular_color_map = picture(specular["specularColorTexture"]);
  }

  void read_specular_glossiness(const Property& model) {
    const Property map = model["specularGlossinessTexture"];
    params_.roughness = fraction(model["glossinessFactor"], 1, map, Channel::alpha);
    params_.is_glossiness = true;
    params_.specular_color = color_in(model["specularFactor"], 1, 1 / usual_reflectance);
    params_.specular_color_map = picture(map);
  }

  void read_additional_maps() {
    material_.normals = normal_map(source_["normalTexture"]);
    const Property occlusion = source_["occlusionTexture"];
    params_.occlusion = fraction(occlusion["strength"], 1, occlusion, Channel::red);
    material_.emission_map = picture(source_["emissiveTexture"]);
    if (source_["emissiveTexture"] && !material_.emission_map) return;  // all of it would glow
    material_.emission = color_in(source_["emissiveFactor"], 0,
                                  extension("emissive_strength")["emissiveStrength"].number(1));
  }

  void read_glass() {
    const Property glass = extension("transmission");
    params_.transmission =
        fraction(glass["transmissionFactor"], 0, glass["transmissionTexture"], Channel::red);
    if (params_.transmission.factor == 0) return;
    material_.one_sided = false;  // rays must find the way out
    const Property volume = extension("volume");
    // Blender's glass always refracts, but is exported with a volume only if it also absorbs.
    if (document_.blender_version()) params_.solidity = Solidity::solid_if_closed;
    if (volume["thicknessFactor"].number(0) > 0) params_.solidity = Solidity::solid;
    if (const double distance = volume["attenuationDistance"].number(0); distance > 0) {
      params_.absorption = color_in(volume["attenuationColor"], 1);
      params_.absorption_distance = static_cast<float>(distance);
    }
    if (extension("specular") &&
        (params_.specular.factor != 1 || params_.specular.map ||
         params_.specular_color != Triple{1, 1, 1} || params_.specular_color_map))
      document_.import().warn(
          "KHR_materials_specular is not applied to glass, which reflects as its index says");
  }

  void read_layers() {
    const Property coat = extension("clearcoat");
    params_.clearcoat =
        fraction(coat["clearcoatFactor"], 0, coat["clearcoatTexture"], Channel::red);
    params_.clearcoat_roughness = fraction(coat["clearcoatRoughnessFactor"], 0,
                                           coat["clearcoatRoughnessTexture"], Channel::green);
    params_.clearcoat_normals = normal_map(coat["clearcoatNormalTexture"]);

    const Property brushed = extension("anisotropy");
    params_.anisotropy =
        fraction(brushed["anisotropyStrength"], 0, brushed["anisotropyTexture"], Channel::blue);
    params_.anisotropy_degrees = static_cast<float>(
        std::fmod(brushed["anisotropyRotation"].number(0) * degrees_in_radian, 360));
    added_.uses_tangents = added_.uses_tangents || brushed;
  }

  Property source_;
  Document& document_;
  MeshMaterial material_;
  PrincipledParams params_;
  AddedMaterial added_;
};

}  // namespace

AddedMaterial add_material(const Property& material, Document& document) {
  if (!document.import().options().materials) return {document.import().add_material({})};
  return MaterialReader(material, document).read();
}

}  // namespace veneer::gltf

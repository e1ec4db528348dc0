#include "mesh/gltf/materials.hpp"

#include <assimp/GltfMaterial.h>

#include <algorithm>
#include <cmath>

#include "mesh/colors.hpp"
#include "mesh/gltf/document.hpp"
#include "mesh/triple.hpp"

namespace veneer::gltf {
namespace {

Wrap wrap_of(int mode) {
  if (mode == aiTextureMapMode_Clamp) return Wrap::clamp;
  return mode == aiTextureMapMode_Mirror ? Wrap::mirror : Wrap::repeat;
}

/// KHR_texture_transform scales, turns and shifts coordinates whose v runs down. Assimp restates it
/// as a turn about the picture's middle, so that is undone first. The result is for v running up.
std::array<double, 6> uv_transform_of(const aiUVTransform& stated) {
  const double c = std::cos(-stated.mRotation);
  const double s = std::sin(-stated.mRotation);
  const double x = stated.mScaling.x;
  const double y = stated.mScaling.y;
  const double shift_u = stated.mTranslation.x - x * (s - c + 1) / 2;
  const double shift_v = y * (s + c - 1) / 2 + 1 - y - stated.mTranslation.y;
  return {c * x, -s * y, s * y + shift_u, s * x, c * y, 1 - c * y - shift_v};
}

class MaterialConverter {
 public:
  MaterialConverter(const aiScene& scene, const aiMaterial& source, MeshImport& import)
      : scene_(scene), source_(source), import_(import) {}

  Material convert() {
    phong_.name = get(AI_MATKEY_NAME, aiString()).C_Str();
    phong_.color = color(AI_MATKEY_COLOR_DIFFUSE);
    phong_.color_map = picture(aiTextureType_DIFFUSE);
    phong_.normal_map = picture(aiTextureType_NORMALS);
    phong_.emission_map = picture(aiTextureType_EMISSIVE);
    const bool lost_its_map =
        !phong_.emission_map && source_.GetTextureCount(aiTextureType_EMISSIVE) > 0;
    if (!lost_its_map) phong_.emission = color(AI_MATKEY_COLOR_EMISSIVE);
    phong_.one_sided = get(AI_MATKEY_TWOSIDED, 0) == 0;
    convert_alpha();
    const bool is_unlit = get(AI_MATKEY_SHADING_MODEL, 0) == aiShadingMode_Unlit;
    if (!is_unlit) {
      convert_gloss();
      convert_transmission();
    }
    return {phong_, is_unlit, uv_set_.value_or(0)};
  }

 private:
  template <class Value>
  Value get(const char* key, unsigned type, unsigned index, Value otherwise) const {
    source_.Get(key, type, index, otherwise);
    return otherwise;
  }

  float fraction(const char* key, unsigned type, unsigned index, float otherwise) const {
    return std::clamp(get(key, type, index, otherwise), 0.f, 1.f);
  }

  Triple color(const char* key, unsigned type, unsigned index) const {
    const aiColor4D value = get(key, type, index, aiColor4D());
    return {std::clamp(value.r, 0.f, 1.f), std::clamp(value.g, 0.f, 1.f),
            std::clamp(value.b, 0.f, 1.f)};
  }

  std::shared_ptr<const Image> image(aiTextureType slot) const {
    const std::string name = get(AI_MATKEY_TEXTURE(slot, 0), aiString()).C_Str();
    if (name.empty()) return nullptr;
    for (unsigned i = 0; i < scene_.mNumTextures; ++i) {
      if (name != fmt::format("*{}", i)) continue;
      const aiTexture& texture = *scene_.mTextures[i];
      return import_.embedded_picture(
          {reinterpret_cast<const char*>(texture.pcData), texture.mWidth},
          fmt::format("{}, picture {}", import_.path().string(), i + 1));
    }
    return import_.picture(import_.path().parent_path(), decode_uri(name),
                           [&] { return import_.path().string(); });
  }

  std::optional<MeshPicture> picture(aiTextureType slot) {
    MeshPicture result{image(slot)};
    if (!result.image) return std::nullopt;
    const auto uv_set = static_cast<unsigned>(get(AI_MATKEY_UVWSRC(slot, 0), 0));
    if (uv_set != uv_set_.value_or(uv_set)) {
      import_.warn(fmt::format(
          R"(a picture of the material "{}" is left out, since it uses a second set of texture )"
          R"(coordinates)",
          phong_.name));
      return std::nullopt;
    }
    uv_set_ = uv_set;
    result.wrap = {wrap_of(get(AI_MATKEY_MAPPINGMODE_U(slot, 0), 0)),
                   wrap_of(get(AI_MATKEY_MAPPINGMODE_V(slot, 0), 0))};
    constexpr int gl_nearest = 9728;
    result.nearest = get(AI_MATKEY_GLTF_MAPPINGFILTER_MAG(slot, 0), 0) == gl_nearest;
    const auto transform = uv_transform_of(get(AI_MATKEY_UVTRANSFORM(slot, 0), aiUVTransform()));
    if (std::ranges::all_of(transform, [](double value) { return std::isfinite(value); })) {
      result.uv_transform = transform;
    }
    return result;
  }

  void convert_alpha() {
    const std::string mode = get(AI_MATKEY_GLTF_ALPHAMODE, aiString()).C_Str();
    if (mode != "MASK" && mode != "BLEND") return;
    phong_.opacity = std::clamp(get(AI_MATKEY_COLOR_DIFFUSE, aiColor4D(1)).a, 0.f, 1.f);
    if (mode == "MASK") phong_.opacity_cutoff = get(AI_MATKEY_GLTF_ALPHACUTOFF, 0.5f);
    if (phong_.color_map && phong_.color_map->image->has_alpha()) {
      phong_.opacity_map = phong_.color_map;
      phong_.opacity_from_alpha = true;
    }
  }

  /// Reflection and transmission take no map, so they are tinted by the colour map's mean.
  Vec3d overall_color() const {
    const Triple mean =
        phong_.color_map ? decode_srgb(mean_color(*phong_.color_map->image), 1) : white;
    return to_vec(phong_.color) * to_vec(mean);
  }

  /// `reflectance` is that of the surface seen head on.
  void set_highlight(const Vec3d& reflectance, double roughness) {
    // Microfacets of slope α = roughness² match a Blinn exponent n = 2/α² − 2, whose peak is
    // (n + 2)/8 of the reflectance.
    const double alpha = std::max(roughness * roughness, 0.02);
    const double blinn = 2 / (alpha * alpha) - 2;
    phong_.exponent = static_cast<float>(std::max(blinn, 1.0));
    phong_.specular = to_triple(min(reflectance * ((blinn + 2) / 8), Vec3d::all(1)));
  }

  void convert_gloss() {
    if (const float glossiness = get(AI_MATKEY_GLOSSINESS_FACTOR, -1.f); glossiness >= 0) {
      phong_.specular_map = picture(aiTextureType_SPECULAR);
      set_highlight(to_vec(color(AI_MATKEY_COLOR_SPECULAR)), 1 - std::min(glossiness, 1.f));
      return;
    }
    const auto map = image(aiTextureType_METALNESS);
    const Triple mean = map ? mean_color(*map) : white;
    const double roughness = fraction(AI_MATKEY_ROUGHNESS_FACTOR, 1) * mean[1];
    const double metallic = fraction(AI_MATKEY_METALLIC_FACTOR, 1) * mean[2];
    const Vec3d base = overall_color();
    set_highlight(Vec3d::all(0.04) * (1 - metallic) + base * metallic, roughness);
    // Mirror rays are sharp, so the blurred reflection of a rough metal is shown as diffuse colour.
    const double mirror = metallic * (1 - roughness) * (1 - roughness);
    phong_.reflect = to_triple(base * mirror);
    phong_.color = to_triple(to_vec(phong_.color) * (1 - mirror));
  }

  void convert_transmission() {
    const double clear = fraction(AI_MATKEY_TRANSMISSION_FACTOR, 0);
    if (clear == 0) return;
    phong_.transmit = to_triple(overall_color() * clear);
    phong_.color = to_triple(to_vec(phong_.color) * (1 - clear));
    // Without a thickness it is a thin wall, which does not bend light.
    phong_.is_thin = get(AI_MATKEY_VOLUME_THICKNESS_FACTOR, 0.f) <= 0;
    phong_.fresnel = !phong_.is_thin || phong_.reflect == Triple{};
    phong_.ior = std::clamp(get(AI_MATKEY_REFRACTI, 1.5f), 1.f, 10.f);
    if (!phong_.is_thin) phong_.one_sided = false;  // rays must find the way out
  }

  const aiScene& scene_;
  const aiMaterial& source_;
  MeshImport& import_;
  MeshMaterial phong_;
  std::optional<unsigned> uv_set_;
};

}  // namespace

Material convert_material(const aiScene& scene, const aiMaterial& source, MeshImport& import) {
  return MaterialConverter(scene, source, import).convert();
}

}  // namespace veneer::gltf

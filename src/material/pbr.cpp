#include "files/asset_cache.hpp"
#include "image/image_file.hpp"
#include "material/principled.hpp"
#include "material/texture_set.hpp"
#include "texture/adjusted.hpp"
#include "texture/from_file.hpp"
#include "texture/tiling.hpp"

namespace veneer {
namespace {

class TextureSetReader {
 public:
  explicit TextureSetReader(const Params& params)
      : params_(params),
        assets_(*params.surroundings().assets),
        files_(find_texture_set(params.get<std::filesystem::path>("folder"))) {}

  MaterialPtr material() const {
    const auto grey = [](float value) { return Slot{Vec3f::all(value)}; };
    const auto either = [&](MapRole role, Channel of_packed, std::string_view key) {
      return files_.contains(role) ? map(role, key) : map(MapRole::packed, key, of_packed);
    };
    std::optional<Slot> roughness = either(MapRole::roughness, Channel::green, "roughness");
    if (!roughness && files_.contains(MapRole::glossiness))
      roughness = complement_of(map(MapRole::glossiness, "roughness").value());
    PrincipledSlots slots;
    slots.color = map(MapRole::color, "color").value();
    slots.metallic = either(MapRole::metalness, Channel::blue, "metallic").value_or(grey(0));
    slots.roughness = roughness.value_or(grey(0.5f));
    slots.occlusion = either(MapRole::occlusion, Channel::red, "occlusion").value_or(grey(1));
    slots.presence.emission = map(MapRole::emission, "emission").value_or(grey(0));
    slots.presence.opacity = map(MapRole::opacity, "opacity").value_or(grey(1));
    slots.relief = relief();
    return principled_with(std::move(slots), params_.type());
  }

 private:
  enum class Layout { repeat, diamond, hex };

  std::shared_ptr<const Image> picture(MapRole role) const {
    const std::filesystem::path& file = files_.at(role);
    return assets_.get<Image>(std::filesystem::weakly_canonical(file).string(),
                              [&] { return read_image(file); });
  }

  Slot unplaced(MapRole role, std::string_view key, Channel channel = Channel::rgb) const {
    const bool is_data = role != MapRole::color && role != MapRole::emission;
    return {.texture =
                texture_from_file({.image = picture(role), .channel = channel}, is_data, assets_),
            .key = key};
  }

  Slot placed(const Slot& slot) const {
    const Tiled tiled{Placement::from(params_), slot, params_.number("rotation"),
                      params_.integer("seed")};
    switch (params_.chosen<Layout>("tiling")) {
      case Layout::diamond: return {.texture = diamond_tiling(tiled), .key = slot.key};
      case Layout::hex: return {.texture = hex_tiling(tiled), .key = slot.key};
      default:
        return adjusted(
            slot, "repeated", [](const Color& color) { return color; }, tiled.placement);
    }
  }

  std::optional<Slot> map(MapRole role, std::string_view key,
                          Channel channel = Channel::rgb) const {
    if (!files_.contains(role)) return std::nullopt;
    return placed(unplaced(role, key, channel));
  }

  std::optional<Slot> normal_map() const {
    for (const MapRole role : {MapRole::normal_opengl, MapRole::normal_directx, MapRole::normal}) {
      if (!files_.contains(role)) continue;
      const bool is_directx = role == MapRole::normal ? is_directx_normal_map(*picture(role))
                                                      : role == MapRole::normal_directx;
      const Slot stored = unplaced(role, "normal_map");
      return placed(is_directx ? with_green_up(stored) : stored);
    }
    return std::nullopt;
  }

  /// The normal map and the height map describe the same slopes, so only one of them is used.
  Relief relief() const {
    const MapRole heights = files_.contains(MapRole::height) ? MapRole::height : MapRole::bump;
    if (params_.has("displacement_height") && !params_.has("displacement")) {
      if (!files_.contains(heights))
        throw KeyError("displacement_height", "this texture set has no height map");
      return {.displacement = map(heights, "displacement"),
              .displacement_height = params_.number("displacement_height")};
    }
    Relief relief;
    relief.normal_map = normal_map();
    relief.normal_strength = params_.number("normal_strength");
    if (!relief.normal_map) relief.bump = map(heights, "bump");
    relief.bump_height = params_.number("bump_height");
    relief.displacement = params_.find<Slot>("displacement");
    relief.displacement_height =
        params_.has("displacement_height") ? params_.number("displacement_height") : 0.1f;
    return relief;
  }

  const Params& params_;
  AssetCache& assets_;
  std::map<MapRole, std::filesystem::path> files_;
};

MaterialPtr make_pbr(const Params& params) try {
  return TextureSetReader(params).material();
} catch (const KeyError&) {
  throw;
} catch (const Error& error) {
  throw KeyError("folder", "{}", error.what());
}

}  // namespace

template <>
Type<Material> declare<Material, "pbr">() {
  return {make_pbr,
          {.summary = "A `principled` material made from a downloaded texture set, such as one "
                      "from ambientCG or Poly Haven. The maps are recognised by their file names.",
           .example = R"({"type": "pbr", "folder": "../textures/tread_plate", "scale": [8, 4]})",
           .keys = Keys{{"folder", Kind::folder, required,
                         "the folder that holds the colour map, and any maps of roughness, "
                         "metalness, normals, occlusion, opacity, emission and height"},
                        choice("tiling", R"("repeat")",
                               "how the maps are tiled; `diamond` and `hex` hide the repetition by "
                               "blending random patches, which are the same for every map",
                               {"repeat", "diamond", "hex"}),
                        {"rotation", Kind::number, "0",
                         "the largest random rotation of a `diamond` or `hex` patch, in whole "
                         "turns; 1 suits soil and gravel"},
                        {"seed", Kind::integer, "0",
                         "picks another random arrangement of those patches"},
                        {"normal_strength", Kind::number, "1",
                         "multiplies the slopes in the set's normal map"},
                        {"bump_height", Kind::number, "0.02",
                         "the scale of the set's height map, in object units, when that is used as "
                         "a bump map because the set has no normal map"},
                        {"displacement", Kind::data, no_default,
                         "a height texture of your own that displaces the surface; the set's "
                         "normal or bump map adds fine detail on top"},
                        {"displacement_height", Kind::number, no_default,
                         "the scale of `displacement` in object units, which defaults to 0.1; if "
                         "given without `displacement`, the set's own height map displaces the "
                         "surface at this scale, and the normal map is not used"}} +
                   Placement::keys("1")}};
}

}  // namespace veneer

#include "texture/from_file.hpp"
#include "files/asset_cache.hpp"
#include "image/profile.hpp"
#include "texture/image.hpp"
#include "texture/udim.hpp"

namespace veneer {
namespace {

ImageFilter filter_for(const std::shared_ptr<const Image>& image, const MeshPicture& use,
                       bool is_data, AssetCache& assets) {
  // Alpha is never encoded, so it can share the colour's pyramid.
  const bool is_raw = is_data && use.channel != Channel::alpha;
  const Encoding encoding = is_raw ? Encoding::linear : image->encoding();
  const bool is_converted = use.follows_profile && !is_raw;
  const bool with_levels = use.nearest != Nearest::always;
  // The cached mesh keeps its picture alive, so the address names no other.
  const std::string name = fmt::format("{} {} {} {}", std::bit_cast<std::uintptr_t>(image.get()),
                                       static_cast<int>(encoding), is_converted, with_levels);
  return {
      .pyramid = assets.get<Pyramid>(
          name,
          [&] { return Pyramid(is_converted ? in_srgb(image) : image, encoding, with_levels); }),
      .kind = with_levels ? FilterKind::anisotropic : FilterKind::nearest,
      .wrap = use.tiles.empty() ? use.wrap : std::array{Wrap::clamp, Wrap::clamp},
      .magnifies_as_nearest = use.nearest == Nearest::when_magnified};
}

}  // namespace

TexturePtr texture_from_file(const MeshPicture& picture, bool is_data, AssetCache& assets) {
  const auto texture_of = [&](const std::shared_ptr<const Image>& image,
                              const Placement& placement) {
    return std::make_shared<ImageTexture>(placement, filter_for(image, picture, is_data, assets),
                                          picture.channel);
  };
  const auto& m = picture.uv_transform;
  const Transform to_picture{{m[0], m[3], 0}, {m[1], m[4], 0}, {0, 0, 1}, {m[2], m[5], 0}};
  const Placement placement{picture.uv_set == 0 ? nullptr : vertex_mapper(picture.uv_set),
                            to_picture.as<float>()};
  if (picture.tiles.empty()) return texture_of(picture.image, placement);
  std::map<int, Slot> tiles;
  for (const auto& [number, image] : picture.tiles)
    tiles[number] = {.texture = texture_of(image, {}), .key = "tile"};
  return udim_texture(placement, std::move(tiles));
}

}  // namespace veneer

#include "texture/image.hpp"
#include "files/asset_cache.hpp"
#include "files/udim.hpp"
#include "image/image_file.hpp"
#include "image/profile.hpp"
#include "image/seamless.hpp"
#include "texture/adjusted.hpp"
#include "texture/udim.hpp"

namespace veneer {
namespace {

enum class NormalFormat { opengl, directx };

Encoding encoding_of(const Image& picture, const Params& params) {
  switch (params.chosen<ColorSpace>("color_space")) {
    case ColorSpace::srgb: return Encoding::srgb;
    case ColorSpace::linear: return Encoding::linear;
    default: return params.surroundings().is_data ? Encoding::linear : picture.encoding();
  }
}

std::shared_ptr<const Pyramid> load_pyramid(const std::filesystem::path& path, const Params& params,
                                            bool with_levels) {
  AssetCache& assets = *params.surroundings().assets;
  const std::string layer = params.find<std::string>("layer").value_or("");
  const std::string name =
      fmt::format("{} {}", std::filesystem::weakly_canonical(path).string(), layer);
  const auto stored = assets.get<Image>(name, [&] { return read_image(path, layer); });
  const Encoding encoding = encoding_of(*stored, params);
  const bool follows_profile = params.chosen<ColorSpace>("color_space") == ColorSpace::automatic &&
                               encoding == Encoding::srgb;
  const int mask = params.chosen<int>("seamless") - 1;
  return assets.get<Pyramid>(fmt::format("{} {} {} {} {}", name, static_cast<int>(encoding),
                                         follows_profile, mask, with_levels),
                             [&] {
                               auto picture = follows_profile ? in_srgb(stored) : stored;
                               if (mask >= 0)
                                 picture = std::make_shared<Image>(make_seamless(
                                     *picture, static_cast<SeamlessMask>(mask), encoding));
                               return Pyramid(picture, encoding, with_levels);
                             });
}

TexturePtr picture_or_tiles(const Params& params, const Placement& placement) {
  const auto picture = [&](const std::filesystem::path& path, const Placement& its_placement,
                           std::array<Wrap, 2> wrap) {
    const auto kind = params.chosen<FilterKind>("filter");
    const bool with_levels = needs_pyramid(kind) && params.surroundings().filtering;
    return std::make_shared<ImageTexture>(
        its_placement, ImageFilter{load_pyramid(path, params, with_levels), kind, wrap},
        params.chosen<Channel>("channel"), params.slot("border"));
  };
  const auto& path = params.get<std::filesystem::path>("filename");
  std::map<int, Slot> tiles;
  for (const auto& [number, file] : udim_files(path.parent_path(), path.filename().string()))
    tiles[number] = {.texture = picture(file, {}, {Wrap::clamp, Wrap::clamp}), .key = "tile"};
  if (!tiles.empty()) return udim_texture(placement, std::move(tiles), params.slot("border"));
  return picture(path, placement, {params.chosen<Wrap>("wrap", 0), params.chosen<Wrap>("wrap", 1)});
}

TexturePtr make_image_texture(const Params& params) try {
  if (params.chosen<NormalFormat>("normal_format") == NormalFormat::opengl)
    return picture_or_tiles(params, Placement::from(params));
  return with_green_up({.texture = picture_or_tiles(params, {}), .key = "picture"},
                       Placement::from(params))
      .texture;
} catch (const Error& error) {
  throw KeyError(params.has("layer") ? "layer" : "filename", "{}", error.what());
}

}  // namespace

ImageTexture::ImageTexture(Placement placement, ImageFilter filter, Channel channel, Slot border)
    : Texture("image", std::move(placement)),
      filter_(std::move(filter)),
      channel_(channel),
      border_(std::move(border)) {
  filter_.reads_alpha = channel == Channel::alpha;
  panorama_filter_ = filter_;
  if (filter_.wrap[1] == Wrap::repeat) panorama_filter_.wrap[1] = Wrap::clamp;
}

Color ImageTexture::color_at(const Lookup& lookup) const {
  const DualVec p = lookup.coordinates(Space::surface);
  const Color border = evaluate(border_, lookup);
  const bool spans_poles = lookup.is_panorama && lookup.mapper == nullptr &&
                           lookup.fixed == nullptr && lookup.transform.is_identity();
  const ImageFilter& filter = spans_poles ? panorama_filter_ : filter_;
  const Color color = [&] {
    if (lookup.texel_offset != nullptr)
      return filter.texel_at(value_of(p), *lookup.texel_offset, border);
    if (lookup.is_height) return filter.as_height(p, border, lookup.active, lookup.filter);
    return lookup.filter ? filter.over(p, border, lookup.active) : filter.at(value_of(p), border);
  }();
  switch (channel_) {
    case Channel::red: return Color::all(color.x);
    case Channel::green: return Color::all(color.y);
    case Channel::blue: return Color::all(color.z);
    case Channel::luminance: return Color::all(luminance(color));
    default: return color;
  }
}

template <>
Type<Texture> declare<Texture, "image">() {
  return {
      make_image_texture,
      {.summary =
           "A picture from a file. (0, 0) is its lower left corner and (1, 1) its upper right.",
       .formula = "texel centres lie at (i + 0.5)/width; filtering is done on linear values",
       .example = R"({"type": "image", "filename": "../textures/uv-grid.png"})",
       .keys =
           Keys{
               {"filename", Kind::file, required,
                "the picture's file, such as a PNG, JPEG, PPM, TIFF, TGA, BMP, WebP, HDR or EXR; "
                "for a set of UDIM tiles, write `<UDIM>` in place of the tile's number"},
               {"layer", Kind::name, no_default,
                "the layer, part or channel to read from an EXR file; defaults to its main "
                "picture"},
               {"wrap",
                Kind::choice_pair,
                R"("repeat")",
                R"(what is shown past the picture's edges; on a globe use ["repeat", "clamp"])",
                {},
                {"repeat", "mirror", "clamp", "border"}},
               {"border", Kind::texture, "0", "the colour past the edge when `wrap` is `border`"},
               choice("filter", R"("anisotropic")",
                      "the texture filter; only `trilinear` and `anisotropic` use mipmaps to "
                      "average over the pixel",
                      {"nearest", "bilinear", "bicubic", "trilinear", "anisotropic"}),
               choice("color_space", R"("auto")",
                      "how the stored values are decoded; `auto` reads integer files as sRGB, or "
                      "by their ICC profile if they have one, and reads float files and data such "
                      "as bump, normal and opacity maps as linear",
                      {"auto", "srgb", "linear"}),
               choice("channel", R"("rgb")",
                      "what to read: the whole colour, or one channel or the luminance as a grey",
                      {"rgb", "r", "g", "b", "a", "luminance"}),
               choice("normal_format", R"("opengl")",
                      "the convention of a normal map: its green points up in `opengl`, and down "
                      "in `directx`",
                      {"opengl", "directx"}),
               choice("seamless", R"("none")",
                      "blends the picture with a shifted copy of itself, through this mask, so "
                      "that it repeats without seams; true means `radial`",
                      {"none", "radial", "linear"}),
           } +
           Placement::keys("1")}};
}

}  // namespace veneer

#include "texture/image.hpp"
#include "files/asset_cache.hpp"
#include "image/image_file.hpp"
#include "image/seamless.hpp"

namespace veneer {
namespace {

enum class ColorSpace { automatic, srgb, linear };

Encoding encoding_of(const Image& picture, const Params& params) {
  switch (params.chosen<ColorSpace>("color_space")) {
    case ColorSpace::srgb: return Encoding::srgb;
    case ColorSpace::linear: return Encoding::linear;
    default: return params.surroundings().is_data ? Encoding::linear : picture.encoding();
  }
}

std::shared_ptr<const Pyramid> load_pyramid(const Params& params, bool with_levels) {
  AssetCache& assets = *params.surroundings().assets;
  const auto& path = params.get<std::filesystem::path>("filename");
  const std::string name = std::filesystem::weakly_canonical(path).string();
  const auto picture = assets.get<Image>(name, [&] { return read_image(path); });
  const Encoding encoding = encoding_of(*picture, params);
  const int mask = params.chosen<int>("seamless") - 1;
  return assets.get<Pyramid>(
      fmt::format("{} {} {} {}", name, static_cast<int>(encoding), mask, with_levels), [&] {
        if (mask < 0) return Pyramid(picture, encoding, with_levels);
        return Pyramid(std::make_shared<Image>(
                           make_seamless(*picture, static_cast<SeamlessMask>(mask), encoding)),
                       encoding, with_levels);
      });
}

TexturePtr make_image_texture(const Params& params) {
  ImageFilter filter{.kind = params.chosen<FilterKind>("filter"),
                     .wrap = {params.chosen<Wrap>("wrap", 0), params.chosen<Wrap>("wrap", 1)}};
  try {
    filter.pyramid =
        load_pyramid(params, needs_pyramid(filter.kind) && params.surroundings().filtering);
  } catch (const Error& error) {
    throw KeyError("filename", "{}", error.what());
  }
  return std::make_shared<ImageTexture>(Placement::from(params), filter,
                                        params.chosen<Channel>("channel"), params.slot("border"));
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
  const Color color =
      lookup.filter ? filter.over(p, border, lookup.active) : filter.at(value_of(p), border);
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
                "PNG, JPEG, PPM, TIFF, TGA, BMP, WebP, HDR, EXR..."},
               {"wrap",
                Kind::choice_pair,
                R"("repeat")",
                R"(what lies past the edge; on a globe use ["repeat", "clamp"])",
                {},
                {"repeat", "mirror", "clamp", "border"}},
               {"border", Kind::texture, "0", "the colour past the edge when `wrap` is `border`"},
               choice("filter", R"("anisotropic")",
                      "how texels are blended; only the last two average over the pixel",
                      {"nearest", "bilinear", "bicubic", "trilinear", "anisotropic"}),
               choice("color_space", R"("auto")",
                      "`auto` is sRGB for integer files; linear for float files and for bump, "
                      "normal and opacity maps",
                      {"auto", "srgb", "linear"}),
               choice("channel", R"("rgb")", "the colour, or one channel as a grey",
                      {"rgb", "r", "g", "b", "a", "luminance"}),
               choice("seamless", R"("none")",
                      "makes the picture tile first, with this mask; true means `radial`",
                      {"none", "radial", "linear"}),
           } +
           Placement::keys("1")}};
}

}  // namespace veneer

#include <algorithm>

#include "image/oiio/input.hpp"
#include "image/orientation.hpp"

namespace veneer::oiio {
namespace {

/// Which of a file's channels we want. Any others, such as depth, are left out.
struct Channels {
  int colors;  ///< the first 1 or 3
  int alpha;   ///< -1 if there is none
};

Channels choose_channels(const OIIO::ImageSpec& spec) {
  const bool grey_and_alpha = spec.nchannels == 2;
  const int alpha = grey_and_alpha ? 1 : spec.alpha_channel;
  const bool grey = spec.nchannels < 3 || alpha == 1;
  return {grey ? 1 : 3, alpha > 0 && alpha < spec.nchannels ? alpha : -1};
}

/// Reads the file's channels from `begin` to before `end` into the picture's from `slot` on.
/// The strides turn it upright on the way, so there is no second copy.
void read_into_slots(OIIO::ImageInput& input, int begin, int end, const UprightLayout& place,
                     Image& image, int slot) {
  const OIIO::TypeDesc type = sample_type(image.depth());
  const auto sample = static_cast<std::ptrdiff_t>(type.size());
  const std::ptrdiff_t pixel = 4 * sample;
  const std::ptrdiff_t x_stride = place.x_step * pixel;
  const std::ptrdiff_t y_stride = place.y_step * pixel;
  const OIIO::ImageSpec& spec = input.spec();
  // A band at a time, since OpenImageIO keeps its own copy of as much as it is asked for.
  const int band = spec.tile_height > 0 ? spec.tile_height : 256;
  bool read = true;
  for (int y = 0; read && y < spec.height; y += band) {
    auto* const to = &image.bytes()[place.first * pixel + y * y_stride + slot * sample];
    const int y_begin = spec.y + y;
    const int y_end = spec.y + std::min(y + band, spec.height);
    read = spec.tile_height > 0
               ? input.read_tiles(0, 0, spec.x, spec.x + spec.width, y_begin, y_end, 0, 1, begin,
                                  end, type, to, x_stride, y_stride)
               : input.read_scanlines(0, 0, y_begin, y_end, 0, begin, end, type, to, x_stride,
                                      y_stride);
  }
  // A JPEG or TIFF that is cut short is "read", and only the message tells. A JPEG's other
  // complaints, such as of spare bytes, are about files that every viewer shows.
  const std::string message = input.geterror();
  const bool harmless = message.empty() || (message.starts_with("JPEG error") &&
                                            !OIIO::Strutil::icontains(message, "premature end"));
  if (read && harmless) return;
  // OpenImageIO fails in the same way on some whole files of this kind as on damaged ones.
  if (spec.tile_height > 0 && spec.get_string_attribute("compression") == "jpeg") {
    throw Error(
        "its JPEG tiles cannot be read; save it with another compression, or without tiles");
  }
  throw damaged(message);
}

template <class Sample>
void fill_missing_channels(std::span<Sample> samples, const Channels& channels, Sample opaque) {
  for (std::size_t i = 0; i < samples.size(); i += 4) {
    if (channels.colors == 1) samples[i + 1] = samples[i + 2] = samples[i];
    if (channels.alpha < 0) samples[i + 3] = opaque;
  }
}

/// Many programs leave the fourth byte of a BMP or TGA pixel zero, and do not mean it as alpha.
bool alpha_is_padding(const Image& image, std::string_view format) {
  const auto words = image.words();
  return (format == "bmp" || format == "targa") && image.depth() == Depth::byte &&
         std::all_of(words.begin(), words.end(), [](auto word) { return word >> 24 == 0; });
}

/// Some TIFFs store colour times alpha.
bool comes_premultiplied(const OIIO::ImageSpec& spec, std::string_view format) {
  return format == "tiff" && spec.get_int_attribute("oiio:UnassociatedAlpha") == 0;
}

/// The name of a TIFF's way of storing colour, if OpenImageIO would not give the right RGB for it.
std::optional<std::string_view> unreadable_tiff_colors(const OIIO::ImageSpec& spec) {
  enum Photometric {
    palette = 3,
    inks = 5,
    ycbcr = 6,
    cie_lab = 8,
    itu_lab = 10,
    log_l = 32844,
    log_luv
  };
  const int photometric = spec.get_int_attribute("tiff:PhotometricInterpretation");
  if (photometric == palette && spec.alpha_channel >= 0) return "a palette with alpha";
  if (photometric == inks) {
    if (spec.get_string_attribute("tiff:ColorSpace") != "CMYK") return "inks other than plain CMYK";
    if (spec.tile_width > 0) return "CMYK in tiles";
  }
  if (photometric <= ycbcr) return std::nullopt;
  if (photometric >= cie_lab && photometric <= itu_lab) return "CIELAB (Lab)";
  if (photometric == log_l || photometric == log_luv) return "LogLuv";
  return "a camera's raw values, or another unusual form";
}

std::string embedded_profile(const OIIO::ImageSpec& spec) {
  const OIIO::ParamValue* const profile = spec.find_attribute("ICCProfile");
  if (profile == nullptr) return {};
  return {static_cast<const char*>(profile->data()), profile->type().size()};
}

Image read_pixels(OIIO::ImageInput& input) {
  const OIIO::ImageSpec spec = input.spec();
  const std::string_view format = input.format_name();
  if (spec.deep || spec.depth > 1) throw Error("it holds deep or volume data, not a flat picture");
  if (const auto colors = format == "tiff" ? unreadable_tiff_colors(spec) : std::nullopt) {
    throw Error("its colours are stored as {}, which cannot be read; save it as RGB", *colors);
  }
  const Depth depth = spec.format.size() == 1 ? Depth::byte : Depth::real;
  const Encoding encoding = spec.format.is_floating_point() ? Encoding::linear : Encoding::srgb;
  const UprightLayout place = place_upright(orientation_of(spec), spec.width, spec.height);
  Channels channels = choose_channels(spec);
  Image image(place.width, place.height, depth, encoding, channels.alpha >= 0);
  image.set_profile(embedded_profile(spec));

  if (channels.colors == 3 && channels.alpha == 3) {
    read_into_slots(input, 0, 4, place, image, 0);
  } else {
    read_into_slots(input, 0, channels.colors, place, image, 0);
    if (image.has_alpha()) {
      read_into_slots(input, channels.alpha, channels.alpha + 1, place, image, 3);
    }
  }
  if (image.has_alpha() && alpha_is_padding(image, format)) channels.alpha = -1;
  if (depth == Depth::byte) {
    fill_missing_channels<unsigned char>(image.bytes(), channels, 255);
  } else {
    fill_missing_channels(image.reals(), channels, 1.0f);
  }
  if (image.has_alpha() && comes_premultiplied(spec, format)) divide_by_alpha(image);
  return image;
}

}  // namespace

Image read(const std::string& format, const std::string& name,
           std::optional<std::string_view> bytes) {
  return read_pixels(Input(format, name, bytes).reader());
}

}  // namespace veneer::oiio

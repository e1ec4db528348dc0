#include <algorithm>

#include "files/error.hpp"
#include "image/convert.hpp"
#include "image/oiio/library.hpp"
#include "image/orientation.hpp"

namespace veneer::oiio {
namespace {

Error damaged(const std::string& message) {
  const std::string first_line = message.substr(0, message.find('\n'));
  return Error("the file is damaged or cut short{}",
               first_line.empty() ? "" : " (" + first_line + ")");
}

/// Given an extension that it does not know, OpenImageIO would try every reader that it has.
bool has_reader(const std::string& extension) {
  const auto formats = OIIO::get_extension_map();
  return std::any_of(formats.begin(), formats.end(), [&](const auto& format) {
    return std::count(format.second.begin(), format.second.end(), extension) > 0;
  });
}

/// Which of a file's channels we want. Any others, such as depth, are left out.
struct Channels {
  int colors;  ///< the first 1 or 3
  int alpha;   ///< -1 if there is none
};

Channels choose_channels(const OIIO::ImageSpec& spec, std::string_view format) {
  const bool grey_and_alpha = spec.nchannels == 2 && format != "openexr";
  const int alpha = grey_and_alpha ? 1 : spec.alpha_channel;
  const bool grey = spec.nchannels < 3 || alpha == 1;
  return {grey ? 1 : 3, alpha > 0 && alpha < spec.nchannels ? alpha : -1};
}

/// Reads the file's channels from `begin` to before `end` into the picture's from `slot` on.
/// The strides turn it upright on the way, so there is no second copy.
void read_channels(OIIO::ImageInput& input, int begin, int end, const Placement& place,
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
  if (!read || !harmless) throw damaged(message);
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

/// EXR and some TIFFs store colour times alpha, and some versions give WebP that way regardless.
bool comes_premultiplied(const OIIO::ImageSpec& spec, std::string_view format) {
  return (format == "openexr" || format == "tiff" || format == "webp") &&
         spec.get_int_attribute("oiio:UnassociatedAlpha") == 0;
}

void divide_by_alpha(Image& image) {
  fill_pixels(image, [&](int x, int y) {
    const auto [red, green, blue, alpha] = image.pixel(x, y);
    const float divisor = alpha > 0 ? alpha : 1;
    return Rgba{red / divisor, green / divisor, blue / divisor, alpha};
  });
}

Image read_pixels(OIIO::ImageInput& input, const OIIO::ImageSpec& spec) {
  const std::string_view format = input.format_name();
  if (spec.deep || spec.depth > 1) throw Error("it holds deep or volume data, not a flat picture");
  const Depth depth = spec.format.size() == 1 ? Depth::byte : Depth::real;
  const Encoding encoding = spec.format.is_floating_point() ? Encoding::linear : Encoding::srgb;
  const Placement place =
      place_upright(spec.get_int_attribute("Orientation", 1), spec.width, spec.height);
  Channels channels = choose_channels(spec, format);
  Image image(place.width, place.height, depth, encoding, channels.alpha >= 0);

  if (channels.colors == 3 && channels.alpha == 3) {
    read_channels(input, 0, 4, place, image, 0);
  } else {
    read_channels(input, 0, channels.colors, place, image, 0);
    if (image.has_alpha()) {
      read_channels(input, channels.alpha, channels.alpha + 1, place, image, 3);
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
  const std::string_view held = bytes.value_or("");
  OIIO::Filesystem::IOMemReader memory(
      {reinterpret_cast<const unsigned char*>(held.data()),
       reinterpret_cast<const unsigned char*>(held.data()) + held.size()});
  const auto input = has_reader(format) ? OIIO::ImageInput::create(format) : nullptr;
  if (!input || (bytes && !input->set_ioproxy(&memory))) {
    throw Error("it is not a picture in any known format");
  }
  OIIO::ImageSpec wishes;
  wishes.attribute("oiio:UnassociatedAlpha", 1);
  OIIO::ImageSpec spec;
  if (!input->open(name, spec, wishes)) throw damaged(input->geterror());
  return read_pixels(*input, spec);
}

}  // namespace veneer::oiio

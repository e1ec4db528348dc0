#include "files/error.hpp"
#include "image/convert.hpp"
#include "image/oiio/library.hpp"

namespace veneer::oiio {
namespace {

Image multiplied_by_alpha(Image image) {
  fill_pixels(image, [&](int x, int y) {
    const auto [red, green, blue, alpha] = image.pixel(x, y);
    return Rgba{red * alpha, green * alpha, blue * alpha, alpha};
  });
  return image;
}

void add_metadata(OIIO::ImageSpec& spec, std::string_view format, const Metadata& metadata) {
  std::string description;
  for (const auto& [key, value] : metadata) {
    spec.attribute(key, value);
    description += fmt::format("{}{}={}", description.empty() ? "" : "; ", key, value);
  }
  // Only EXR takes any key; JPEG, TIFF and TGA have a description.
  if (format != "openexr" && !metadata.empty()) spec.attribute("ImageDescription", description);
  // These two add today's date unless there is one, and leave out one that is not text.
  if (format == "openexr" || format == "tiff") spec.attribute("DateTime", 0);
}

void choose_compression(OIIO::ImageSpec& spec, std::string_view format) {
  if (format == "jpeg") {
    spec.attribute("compression", "jpeg:95");
    spec.attribute("jpeg:subsampling", "4:4:4");  // keeps coloured edges sharp
  }
}

}  // namespace

std::vector<unsigned char> encode(const std::string& format, const Image& image,
                                  const Metadata& metadata) {
  std::vector<unsigned char> bytes;
  OIIO::Filesystem::IOVecOutput memory(bytes);
  const std::string name = "picture." + format;
  const auto output = OIIO::ImageOutput::create(name, &memory);
  if (!output) throw Error("{}", OIIO::geterror());
  const std::string_view kind = output->format_name();
  const bool alpha = image.has_alpha() && output->supports("alpha") != 0;
  if (alpha && kind == "webp" && !writes_webp_alpha) {
    throw Error("this version of OpenImageIO spoils the colours of a WebP with alpha; use PNG");
  }

  const OIIO::TypeDesc type = sample_type(image.depth());
  OIIO::ImageSpec spec(image.width(), image.height(), alpha ? 4 : 3, type);
  add_metadata(spec, kind, metadata);
  choose_compression(spec, kind);
  std::optional<Image> premultiplied;
  if (alpha && kind == "openexr") {
    premultiplied = multiplied_by_alpha(image);
  } else {
    spec.attribute("oiio:UnassociatedAlpha", 1);
  }

  const auto pixels = (premultiplied ? *premultiplied : image).bytes();
  const auto pixel_size = static_cast<OIIO::stride_t>(4 * type.size());
  if (!output->open(name, spec) || !output->write_image(type, pixels.data(), pixel_size) ||
      !output->close()) {
    throw Error("{}", output->geterror());
  }
  return bytes;
}

}  // namespace veneer::oiio

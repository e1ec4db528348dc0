#include "files/error.hpp"
#include "image/oiio/library.hpp"

namespace veneer::oiio {
namespace {

void add_metadata(OIIO::ImageSpec& spec, std::string_view format, const Metadata& metadata) {
  for (const auto& [key, value] : metadata) spec.attribute(key, value);
  // TIFF and TGA drop most keys, but have a description.
  if (!metadata.empty()) spec.attribute("ImageDescription", in_one_line(metadata));
  // It adds today's date unless there is one, and leaves out one that is not text.
  if (format == "tiff") spec.attribute("DateTime", 0);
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
  spec.attribute("oiio:UnassociatedAlpha", 1);

  const auto pixel_size = static_cast<OIIO::stride_t>(4 * type.size());
  if (!output->open(name, spec) || !output->write_image(type, image.bytes().data(), pixel_size) ||
      !output->close()) {
    throw Error("{}", output->geterror());
  }
  return bytes;
}

}  // namespace veneer::oiio

#include "image/oiio/input.hpp"

#include <algorithm>

#include "image/convert.hpp"

namespace veneer::oiio {
namespace {

/// Given an extension that it does not know, OpenImageIO would try every reader that it has.
bool has_reader(const std::string& extension) {
  const auto formats = OIIO::get_extension_map();
  return std::any_of(formats.begin(), formats.end(), [&](const auto& format) {
    return std::count(format.second.begin(), format.second.end(), extension) > 0;
  });
}

OIIO::cspan<unsigned char> span_of(std::string_view bytes) {
  const auto* const first = reinterpret_cast<const unsigned char*>(bytes.data());
  return {first, first + bytes.size()};
}

}  // namespace

Error damaged(const std::string& message) {
  const std::string first_line = message.substr(0, message.find('\n'));
  return Error("the file is damaged or cut short{}",
               first_line.empty() ? "" : " (" + first_line + ")");
}

void refuse_to_open(const std::string& message) {
  if (OIIO::Strutil::icontains(message, "subsampled channels")) {
    throw Error(
        "it holds subsampled channels, as luminance and chroma files do; save it with R, G and B "
        "channels");
  }
  if (OIIO::Strutil::icontains(message, "flavor of TIFF")) {
    throw Error("its colours are stored in a way that cannot be read; save it as RGB");
  }
  throw damaged(message);
}

Input::Input(const std::string& format, const std::string& name,
             std::optional<std::string_view> bytes)
    : memory_(span_of(bytes.value_or(""))),
      reader_(has_reader(format) ? OIIO::ImageInput::create(format) : nullptr) {
  if (!reader_ || (bytes && !reader_->set_ioproxy(&memory_))) {
    throw Error("it is not a picture in any known format");
  }
  OIIO::ImageSpec wishes;
  wishes.attribute("oiio:UnassociatedAlpha", 1);
  OIIO::ImageSpec spec;
  if (!reader_->open(name, spec, wishes)) refuse_to_open(reader_->geterror());
}

void divide_by_alpha(Image& image) {
  fill_pixels(image, [&](int x, int y) {
    const auto [red, green, blue, alpha] = image.pixel(x, y);
    const float divisor = alpha > 0 ? alpha : 1;
    return Rgba{red / divisor, green / divisor, blue / divisor, alpha};
  });
}

}  // namespace veneer::oiio

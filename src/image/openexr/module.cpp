#include <OpenEXR/Iex.h>
#include <OpenEXR/ImfChannelList.h>
#include <OpenEXR/ImfFrameBuffer.h>
#include <OpenEXR/ImfHeader.h>
#include <OpenEXR/ImfOutputFile.h>
#include <OpenEXR/ImfStdIO.h>
#include <OpenEXR/ImfStringAttribute.h>
#include <OpenEXR/ImfThreading.h>
#include <tbb/global_control.h>

#include "files/error.hpp"
#include "image/convert.hpp"
#include "image/exr_writer.hpp"

namespace veneer::openexr {
namespace {

Image multiplied_by_alpha(Image image) {
  fill_pixels(image, [&](int x, int y) {
    const auto [red, green, blue, alpha] = image.pixel(x, y);
    return Rgba{red * alpha, green * alpha, blue * alpha, alpha};
  });
  return image;
}

std::string file_of(const Image& image, const Metadata& metadata) {
  Imf::Header header(image.width(), image.height());
  for (const auto& [key, value] : metadata) header.insert(key, Imf::StringAttribute(value));

  Imf::FrameBuffer pixels;
  constexpr std::array channels{"R", "G", "B", "A"};
  for (std::size_t channel = 0; channel < (image.has_alpha() ? 4U : 3U); ++channel) {
    header.channels().insert(channels[channel], Imf::Channel(Imf::FLOAT));
    pixels.insert(channels[channel],
                  Imf::Slice::Make(Imf::FLOAT, &image.reals()[channel], header.dataWindow(),
                                   sizeof(Rgba), sizeof(Rgba) * image.width()));
  }

  Imf::StdOSStream bytes;
  {
    // The file is complete only once it is closed.
    Imf::OutputFile file(bytes, header);
    file.setFrameBuffer(pixels);
    file.writePixels(image.height());
  }
  return bytes.str();
}

class Writer : public ExrWriter {
 public:
  Writer() {
    const auto threads =
        tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
    if (threads > 1) Imf::setGlobalThreadCount(static_cast<int>(threads));
  }

  std::string encode(const Image& image, const Metadata& metadata) const override {
    try {
      return image.has_alpha() ? file_of(multiplied_by_alpha(image), metadata)
                               : file_of(image, metadata);
    } catch (const Iex::BaseExc& error) {
      throw Error("{}", error.what());
    }
  }
};

}  // namespace
}  // namespace veneer::openexr

const veneer::Module* veneer_module() {
  static const veneer::openexr::Writer writer;
  return &writer;
}

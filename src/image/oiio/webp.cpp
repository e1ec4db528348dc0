#include "image/oiio/webp.hpp"

#include <webp/decode.h>
#include <webp/demux.h>

#include <algorithm>

#include "image/oiio/input.hpp"
#include "image/orientation.hpp"

namespace veneer::oiio {
namespace {

/// Empty if there is none.
std::span<const unsigned char> webp_chunk(const WebPDemuxer& file, const char* kind) {
  WebPChunkIterator found;
  if (WebPDemuxGetChunk(&file, kind, 1, &found) == 0) return {};
  const WebPData chunk = found.chunk;
  WebPDemuxReleaseChunkIterator(&found);
  return {chunk.bytes, chunk.size};
}

int webp_orientation(const WebPDemuxer& file) {
  const auto exif = webp_chunk(file, "EXIF");
  constexpr std::string_view prefix("Exif\0\0", 6);  // some programs copy it from a JPEG
  const bool has_prefix =
      exif.size() >= prefix.size() && std::equal(prefix.begin(), prefix.end(), exif.begin());
  return exif_orientation(has_prefix ? exif.subspan(prefix.size()) : exif);
}

/// The frame of an animation may cover only a part of the canvas.
void draw_first_frame(const WebPDemuxer& file, Image& canvas) {
  WebPIterator frame;
  if (WebPDemuxGetFrame(&file, 1, &frame) == 0) throw damaged("");
  std::fill(canvas.words().begin(), canvas.words().end(), 0);
  const auto from_corner = canvas.bytes().subspan(4 * canvas.index(frame.x_offset, frame.y_offset));
  const bool drawn =
      WebPDecodeRGBAInto(frame.fragment.bytes, frame.fragment.size, from_corner.data(),
                         from_corner.size(), 4 * canvas.width()) != nullptr;
  WebPDemuxReleaseIterator(&frame);
  if (!drawn) throw damaged("");
  if (canvas.has_alpha()) return;
  for (std::uint32_t& word : canvas.words()) word |= 0xff000000;
}

}  // namespace

Image decode_webp(std::string_view bytes) {
  if (bytes.size() >= 12 && bytes.substr(8, 4) != "WEBP") {
    throw Error("it is not a picture in any known format");  // sound and video start with RIFF too
  }
  const WebPData data{reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()};
  const std::unique_ptr<WebPDemuxer, decltype(&WebPDemuxDelete)> file(WebPDemux(&data),
                                                                      WebPDemuxDelete);
  if (!file) throw damaged("");
  const auto feature = [&](WebPFormatFeature which) {
    return static_cast<int>(WebPDemuxGetI(file.get(), which));
  };
  Image image(feature(WEBP_FF_CANVAS_WIDTH), feature(WEBP_FF_CANVAS_HEIGHT), Depth::byte,
              Encoding::srgb, (feature(WEBP_FF_FORMAT_FLAGS) & ALPHA_FLAG) != 0);
  draw_first_frame(*file, image);
  const auto profile = webp_chunk(*file, "ICCP");
  image.set_profile({profile.begin(), profile.end()});
  return turn_upright(std::move(image), webp_orientation(*file));
}

}  // namespace veneer::oiio

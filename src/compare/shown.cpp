#include "compare/shown.hpp"

#include <algorithm>
#include <cmath>

#include "image/convert.hpp"

namespace veneer {
namespace {

bool is_not_finite(float value) { return !std::isfinite(value); }

/// Bytes go to a file as they are whatever their encoding, so they count as sRGB here.
bool holds_floats(const Image& image) {
  return image.depth() == Depth::real && image.encoding() == Encoding::linear;
}

/// The usual kind of pixel, which is seen just as it is stored.
bool is_opaque_bytes(const Image& image, int x, int y) {
  return image.depth() == Depth::byte && image.words()[image.index(x, y)] >> 24 == 255;
}

Image show(Image image, Depth depth, bool unbounded) {
  if (image.depth() == Depth::byte) return image;
  Image shown(image.width(), image.height(), depth, Encoding::srgb, image.has_alpha());
  fill_pixels(shown, [&](int x, int y) {
    Rgba value = recode(image.pixel(x, y), image.encoding(), Encoding::srgb);
    if (std::any_of(value.begin(), value.end(), is_not_finite)) return Rgba{1, 0, 1, 1};
    if (depth == Depth::byte || unbounded) return value;
    for (float& channel : value) {
      channel = std::rint(std::clamp(channel, 0.0f, 1.0f) * 65535) / 65535;
    }
    return value;
  });
  return shown;
}

}  // namespace

NonFinite find_non_finite(const Image& image) {
  NonFinite found;
  const auto reals = image.reals();
  for (std::size_t pixel = 0; pixel < reals.size() / 4; ++pixel) {
    const auto channels = reals.subspan(4 * pixel, 4);
    const auto bad = std::find_if(channels.begin(), channels.end(), is_not_finite);
    if (bad == channels.end() || found.count++ > 0) continue;
    found.x = static_cast<int>(pixel % image.width());
    found.y = static_cast<int>(pixel / image.width());
    found.value = *bad;
  }
  return found;
}

ShownPair show_alike(Image reference, Image test) {
  const bool unbounded = holds_floats(reference) && holds_floats(test);
  const Depth depth = std::min(reference.depth(), test.depth());
  return {show(std::move(reference), depth, unbounded), show(std::move(test), depth, unbounded),
          unbounded};
}

Rgba seen_color(const Image& shown, int x, int y) {
  if (is_opaque_bytes(shown, x, y)) return shown.pixel(x, y);
  Rgba value = shown.pixel(x, y);
  for (float& channel : value) channel = std::clamp(channel, 0.0f, 1.0f);
  const float alpha = value[3];
  for (float& channel : std::span(value).first(3)) channel = alpha * channel + (1 - alpha) * 0.5f;
  return value;
}

Rgba seen_light(const Image& shown, int x, int y) {
  if (is_opaque_bytes(shown, x, y)) return linear_pixel(shown, x, y, Encoding::srgb);
  return recode(seen_color(shown, x, y), Encoding::srgb, Encoding::linear);
}

}  // namespace veneer

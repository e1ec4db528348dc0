#include "grade/tones.hpp"
#include "grade/transfer.hpp"
#include "image/convert.hpp"
#include "render/tone_map.hpp"

namespace veneer {
namespace {

Rgba tone_mapped_pixel(ToneMap curve, const Rgba& light) {
  const Vec3f mapped = in_lane(tone_mapped(curve, {light[0], light[1], light[2]}), 0);
  return {mapped.x, mapped.y, mapped.z, light[3]};
}

}  // namespace

Image tone_mapped_bytes(const Image& light, const RenderSettings& settings) {
  Image bytes(light.width(), light.height(), Depth::byte, settings.encoding, light.has_alpha());
  fill_pixels(bytes, [&](int x, int y) {
    return recode(tone_mapped_pixel(settings.tone_map, light.pixel(x, y)), Encoding::linear,
                  settings.encoding);
  });
  return bytes;
}

ToneInverse::ToneInverse(ToneMap curve) : curve_(curve) {
  for (int level = 0; curve != ToneMap::none && level <= LightLevel::highest; ++level) {
    const auto grey = static_cast<float>(LightLevel::light(level));
    mapped_.push_back(tone_mapped_pixel(curve, {grey, grey, grey, 1})[0]);
  }
}

float ToneInverse::light_of(float mapped) const {
  if (curve_ == ToneMap::none) return mapped;
  const auto level = std::ranges::lower_bound(mapped_, mapped) - mapped_.begin();
  return static_cast<float>(LightLevel::light(static_cast<int>(level)));
}

void ToneInverse::round_trip(Image& light) const {
  if (curve_ != ToneMap::neutral) return;
  fill_pixels(light, [&](int x, int y) {
    const auto [red, green, blue, alpha] = tone_mapped_pixel(curve_, light.pixel(x, y));
    return Rgba{light_of(red), light_of(green), light_of(blue), alpha};
  });
}

}  // namespace veneer

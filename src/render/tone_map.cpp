#include "render/tone_map.hpp"

namespace veneer {
namespace {

Float reinhard(Float c) { return c / (1 + c); }

/// Narkowicz's fit to the ACES film curve.
Float aces(Float c) { return c * (2.51f * c + 0.03f) / (c * (2.43f * c + 0.59f) + 0.14f); }

/// Khronos PBR Neutral: takes off a dielectric's sheen, then compresses and pales the highlights.
Color neutral(const Color& c) {
  constexpr float sheen = 0.04f;
  constexpr float knee = 0.8f - sheen;
  constexpr float paling = 0.15f;
  const Float least = -largest(-c);
  const Color matte =
      c - Color::all(select(least <= 2 * sheen, least - square(least) / (4 * sheen), sheen));
  const Float peak = largest(matte);
  const Float new_peak = 1 - (1 - knee) * (1 - knee) / (peak + 1 - 2 * knee);
  const Float kept = 1 / (paling * (peak - new_peak) + 1);
  return select(peak <= knee, matte, mix(Color::all(new_peak), matte * (new_peak / peak), kept));
}

}  // namespace

Color tone_mapped(ToneMap curve, const Color& linear) {
  const Color c = min(max(linear, Color::all(0)), Color::all(1e9f));
  switch (curve) {
    case ToneMap::reinhard: return {reinhard(c.x), reinhard(c.y), reinhard(c.z)};
    case ToneMap::aces: return {aces(c.x), aces(c.y), aces(c.z)};
    case ToneMap::neutral: return neutral(c);
    case ToneMap::none: break;
  }
  return linear;
}

}  // namespace veneer

#include "render/aov.hpp"

namespace veneer {

Color exact_value(Aov aov, const FirstHit& hit) {
  switch (aov) {
    case Aov::albedo: return hit.albedo;
    case Aov::uv: return hit.uvw;
    case Aov::normal: return hit.normal;
    case Aov::depth: return Color::all(hit.distance);
    case Aov::id: break;
  }
  return Color::all(to_float(hit.object + 1));
}

Color viewable_value(Aov aov, const FirstHit& hit, float typical_depth) {
  const auto color = [&]() -> Color {
    switch (aov) {
      case Aov::albedo: return hit.albedo;
      case Aov::uv: return {fract(hit.uvw.x), fract(hit.uvw.y), 0};
      case Aov::normal: return hit.normal * 0.5f + Vec3f::all(0.5f);
      case Aov::depth: return Color::all(1 / (1 + square(hit.distance / typical_depth)));
      case Aov::id: break;
    }
    return unit_cube(hash(hit.object + 1)) * 0.8f + Vec3f::all(0.2f);
  };
  return only(hit.found, color());
}

}  // namespace veneer

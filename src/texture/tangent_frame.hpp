#pragma once

#include "texture/lookup.hpp"

namespace veneer {

/// The space of a normal map, in object space: red along +u, green toward +v, blue outward.
class TangentFrame {
 public:
  explicit TangentFrame(Lookup lookup);

  /// From a mesh's own tangents. None if it has none, or if the scene has given it another mapping.
  static std::optional<TangentFrame> of_vertices(const Lookup& lookup);

  Vec3 to_object(const Vec3& v) const { return axes_.vector(v); }
  /// `strength` multiplies the normal's slope.
  Vec3 decode(const Color& color, float strength = 1) const {
    return to_object((color * 2.0f - Vec3f::all(1)) * Vec3f{strength, strength, 1});
  }
  Color encode(const Vec3& normal) const {
    return axes_.transposed(normal) * 0.5f + Vec3f::all(0.5f);
  }

 private:
  TangentFrame(const Vec3& along_u, const Vec3& along_v, const Vec3& normal);

  Affine<Float> axes_;
};

/// A normal found at `inner`'s coordinates must be restated for `outer`'s, which may be turned or
/// mirrored against them. Other colours pass unchanged.
inline Color turned_if_normal(const Color& color, const Lookup& inner, const Lookup& outer) {
  return outer.is_normal_map ? TangentFrame(outer).encode(TangentFrame(inner).decode(color))
                             : color;
}

}  // namespace veneer

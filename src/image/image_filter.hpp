#pragma once

#include "image/pyramid.hpp"
#include "image/wrap.hpp"
#include "math/footprint.hpp"

namespace veneer {

enum class FilterKind { nearest, bilinear, bicubic, trilinear, anisotropic };

inline bool needs_pyramid(FilterKind kind) { return kind >= FilterKind::trilinear; }

/// Reads a picture at texture coordinates. (0, 0) is its lower left corner, and texel centres
/// lie at (i + 0.5)/width.
struct ImageFilter {
  std::shared_ptr<const Pyramid> pyramid;
  FilterKind kind = FilterKind::anisotropic;
  std::array<Wrap, 2> wrap{Wrap::repeat, Wrap::repeat};
  bool reads_alpha = false;           ///< as a grey, in place of the colour
  bool magnifies_as_nearest = false;  ///< whatever its kind, where a texel is larger than a sample

  /// At one point. The filters that use the pyramid are bilinear here.
  Color at(const Vec3& uv, const Color& border) const;

  /// The nearest texel once `uv` has moved by some texels. Over offsets of up to ½ each way, its
  /// mean is the bilinear colour.
  Color texel_at(const Vec3& uv, const ScreenStep& offset, const Color& border) const;

  /// Over the footprint of `uv`.
  Color over(const DualVec& uv, const Color& border, Mask active) const;

  /// For bump maps: as `over` or `at`, but bicubic where magnified, so the slope has no steps.
  Color as_height(const DualVec& uv, const Color& border, Mask active, bool is_filtered) const;
};

}  // namespace veneer

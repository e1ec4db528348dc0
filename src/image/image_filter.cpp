#include "image/image_filter.hpp"

namespace veneer {
namespace {

/// The texels along one axis that a lookup reads, and their weights.
template <int Count>
struct Taps {
  std::array<Int, Count> index;
  std::array<Float, Count> weight;  ///< 0 where the border takes the texel's place
};

template <int Count>
std::array<Float, Count> tap_weights(Float f) {
  if constexpr (Count == 1) {
    return {1};
  } else if constexpr (Count == 2) {
    return {1 - f, f};
  } else {  // Catmull and Rom's cubic, which passes through the texels
    return {polynomial(f, 0, -0.5f, 1, -0.5f), polynomial(f, 1, 0, -2.5f, 1.5f),
            polynomial(f, 0, 0.5f, 2, -1.5f), polynomial(f, 0, 0, -0.5f, 0.5f)};
  }
}

/// Brings a coordinate to 0..1, or near it for a border, so that no index is far out of range.
Float wrapped_coordinate(Float u, Wrap wrap) {
  switch (wrap) {
    case Wrap::repeat: return fract(u);
    case Wrap::mirror: return abs(u - 2 * floor(u * 0.5f + 0.5f));
    default: return clamp(u, -2, 3);
  }
}

template <int Count>
[[gnu::always_inline]] inline Taps<Count> taps_along(Float u, Float size, Wrap wrap) {
  const Float x = wrapped_coordinate(u, wrap) * size - (Count - 1) / 2.0f;
  const Float first = floor(x);
  Taps<Count> taps{.weight = tap_weights<Count>(x - first)};
#pragma GCC unroll 4
  for (int tap = 0; tap < Count; ++tap) {
    Float i = first + static_cast<float>(tap);
    const Mask before = i < 0;
    const Mask after = i >= size;
    if (wrap == Wrap::repeat) i = select(before, i + size, select(after, i - size, i));
    if (wrap == Wrap::mirror) i = select(before, -1 - i, select(after, 2 * size - 1 - i, i));
    if (wrap == Wrap::border) taps.weight[tap] = select(before | after, 0.0f, taps.weight[tap]);
    taps.index[tap] = to_int(clamp(i, 0, size - 1));
  }
  return taps;
}

/// The weighted sum of Count × Count texels. The border has whatever weight they leave.
template <int Count>
Color interpolate(const ImageFilter& filter, const Pyramid::Level& level, const Vec3& uv,
                  const Color& border) {
  const auto across = taps_along<Count>(uv.x, level.width(), filter.wrap[0]);
  const auto up = taps_along<Count>(uv.y, level.height(), filter.wrap[1]);
  const Int top_row = to_int(level.height()) - 1;
  Color sum = Color::all(0);
  Float inside = 0;
  for (int j = 0; j < Count; ++j) {
    const Int row = (top_row - up.index[j]) * to_int(level.width());
    for (int i = 0; i < Count; ++i) {
      const Int index = row + across.index[i];
      const Float weight = across.weight[i] * up.weight[j];
      sum += (filter.reads_alpha ? Color::all(level.alpha(index)) : level.color(index)) * weight;
      inside += weight;
    }
  }
  const bool has_border = filter.wrap[0] == Wrap::border || filter.wrap[1] == Wrap::border;
  return has_border ? sum + border * (1 - inside) : sum;
}

/// The level whose bilinear lookups blur as much as a box `width` texels wide does.
/// Level l has variance 4ˡ/12 + 4ˡ/6; the box over the bilinear picture has width²/12 + 1/6.
Float level_for(Float width, const Pyramid& pyramid) {
  return clamp(0.5f * log2(square(width) / 3 + 2 / 3.0f), 0,
               static_cast<float>(pyramid.top_level()));
}

}  // namespace

Color ImageFilter::at(const Vec3& uv, const Color& border) const {
  const Pyramid::Level full_size(*pyramid, 0);
  if (kind == FilterKind::nearest || magnifies_as_nearest)
    return interpolate<1>(*this, full_size, uv, border);
  if (kind != FilterKind::bicubic) return interpolate<2>(*this, full_size, uv, border);
  // The cubic overshoots at an edge, and only a float file means its negative values.
  const Color color = interpolate<4>(*this, full_size, uv, border);
  return pyramid->picture().encoding() == Encoding::srgb ? max(color, Color::all(0)) : color;
}

Color ImageFilter::texel_at(const Vec3& uv, const ScreenStep& offset, const Color& border) const {
  if (kind == FilterKind::nearest || magnifies_as_nearest) return at(uv, border);
  const Pyramid::Level level(*pyramid, 0);
  return interpolate<1>(*this, level,
                        uv + Vec3{offset.x / level.width(), offset.y / level.height(), 0}, border);
}

Color ImageFilter::as_height(const DualVec& uv, const Color& border, Mask active,
                             bool is_filtered) const {
  if (!needs_pyramid(kind) || magnifies_as_nearest)
    return is_filtered ? over(uv, border, active) : at(value_of(uv), border);
  const Vec3f texels{static_cast<float>(pyramid->picture().width()),
                     static_cast<float>(pyramid->picture().height()), 0};
  const Float blurred = is_filtered ? smoothstep(0.5f, 1, length(Footprint(uv * texels).major)) : 0;
  Color height = Color::all(0);
  if (any(active & (blurred < 1)))
    height = interpolate<4>(*this, Pyramid::Level(*pyramid, 0), value_of(uv), border);
  if (none(active & (blurred > 0))) return height;
  const Color mean = over(uv, border, active);
  return select(blurred < 1, select(blurred > 0, mix(height, mean, blurred), height), mean);
}

Color ImageFilter::over(const DualVec& uv, const Color& border, Mask active) const {
  if (!needs_pyramid(kind)) return at(value_of(uv), border);
  constexpr float most_taps = 16;
  const Vec3f texels{static_cast<float>(pyramid->picture().width()),
                     static_cast<float>(pyramid->picture().height()), 0};
  const Footprint footprint(uv * texels);
  const Float major = length(footprint.major);
  const Float minor = max(length(footprint.minor), 1);
  const Vec3 span = footprint.major * Vec3f{1 / texels.x, 1 / texels.y, 0};

  // Past the most taps, a coarser level would smear a globe's poles, so the taps spread out.
  const bool is_trilinear = kind == FilterKind::trilinear;
  const Float taps = is_trilinear ? 1 : clamp(ceil(major / minor - 0.2f), 1, most_taps);
  const Float level =
      level_for(is_trilinear ? major : clamp(major / taps, minor, 2 * minor), *pyramid);

  const auto mean_at = [&](Float whole_level, Mask lanes_wanted) {
    const Pyramid::Level chosen(*pyramid, to_int(whole_level));
    return mean_along(value_of(uv), span, taps, lanes_wanted,
                      [&](const Vec3& point, Mask /*lanes*/) {
                        return interpolate<2>(*this, chosen, point, border);
                      });
  };
  const Float coarse_share = fract(level);
  const Mask blended = active & (coarse_share > 1e-3f);
  Color fine = mean_at(floor(level), active);
  if (magnifies_as_nearest) fine = select(major <= 1, at(value_of(uv), border), fine);
  if (none(blended)) return fine;
  return select(blended, mix(fine, mean_at(ceil(level), blended), coarse_share), fine);
}

}  // namespace veneer

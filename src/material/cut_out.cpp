#include "material/cut_out.hpp"

namespace veneer {
namespace {

Float opacity_at_point(const Slot& opacity, std::optional<float> cutoff, const Lookup& point) {
  const Float value = saturate(evaluate_number(opacity, point));
  return cutoff ? one_if(value >= *cutoff) : value;
}

}  // namespace

Float share_above_cutoff(const Slot& opacity, float cutoff, Float mean, const Lookup& lookup) {
  const Float at_mean = one_if(mean >= cutoff);
  const Lookup uneven = lookup.only_for(lookup.active & (mean > 1e-3f) & (mean < 0.999f));
  if (!lookup.filter || !opacity.texture || none(uneven.active)) return at_mean;
  const FootprintPoints points = points_of(lookup);
  const Float share = mean_over(points.count(), [&](int point) {
    return opacity_at_point(opacity, cutoff, uneven.at_point(points.offset(point)));
  });
  return select(uneven.active, share, at_mean);
}

Color weighted_by_opacity(const Slot& color, const Slot& opacity, std::optional<float> cutoff,
                          const Lookup& lookup, Mask ragged) {
  const Color mean = evaluate(color, lookup);
  const FootprintPoints points(lookup.surface->offset, FootprintPoints::most);
  Color sum = Color::all(0);
  Float total = 0;
  Float most = 0;
  for (int point = 0; point < points.count(); ++point) {
    Lookup at = lookup.only_for(ragged).at_point(points.offset(point));
    // A blend of texels would already have mixed in the colour of the holes.
    at.texel_offset = &points.offset((5 * point + 2) % points.count());
    const Float weight = opacity_at_point(opacity, cutoff, at);
    at.active &= weight > 0;
    if (any(at.active)) sum += only(at.active, evaluate(color, at) * weight);
    total += weight;
    most = max(most, weight);
  }
  // Where the opacity is nearly even, the filtered colour is right, and has no noise.
  return select(ragged & (total < 0.97f * FootprintPoints::most * most), sum / total, mean);
}

}  // namespace veneer

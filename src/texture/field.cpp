#include "texture/field.hpp"

namespace veneer {

FieldTexture::FieldTexture(const Params& params, Space space, float detail)
    : FieldTexture(params, space, detail, Profile{}) {}

FieldTexture::FieldTexture(const Params& params, Space space, float detail, Profile profile)
    : Texture(params), space_(space), detail_(detail), profile_(std::move(profile)), ramp_(params) {
  if (params.declares("seed")) {
    seed_ = Seed::from(params);
  } else {
    seed_shift_ = scaling(Vec3d::all(0)).as<float>();
  }
  // The ramp is linear in its colours, so each stop has a series, by the midpoint rule.
  constexpr int points = 512;
  ColorRamp::Palette alone;
  for (std::size_t stop = 0; stop < ramp_.size(); ++stop) {
    for (std::size_t other = 0; other < ramp_.size(); ++other) {
      alone[other] = Color::all(other == stop ? 1.0f : 0.0f);
    }
    std::array<Float, terms> sums{};
    for (int first = 0; first < points; first += lanes) {
      const Float turns = (to_float(lane_numbers() + first) + 0.5f) * (0.5f / points);
      const Float weight =
          ramp_.at(profile_.level(profile_.mirror + turns * profile_.period), alone).x;
      for (std::size_t k = 0; k < terms; ++k) {
        sums[k] += weight * cos_turns(turns * static_cast<float>(k));
      }
    }
    auto& series = series_by_stop_.emplace_back();
    for (std::size_t k = 0; k < terms; ++k) {
      for (const float sum : sums[k].each()) series[k] += sum * (k == 0 ? 1.0f : 2.0f) / points;
    }
  }
  if (ramp_.has_texture()) return;
  ColorRamp::Palette palette;
  ramp_.fill(palette, {});
  constant_series_ = series_of(palette);
}

FieldTexture::Series FieldTexture::series_of(const ColorRamp::Palette& palette) const {
  Series series;
  for (std::size_t k = 0; k < terms; ++k) {
    Color sum = Color::all(0);
    for (std::size_t stop = 0; stop < ramp_.size(); ++stop) {
      sum += palette[stop] * series_by_stop_[stop][k];
    }
    series[k] = sum;
  }
  return series;
}

Color FieldTexture::blurred(const Color& sharp, const Moments& x, const Series& series) const {
  const Float turns = (x.mean - profile_.mirror) * (1 / profile_.period);
  const Float half_variance = x.variance * square(2 * pi / profile_.period) * 0.5f;

  // Whatever the series leaves out of the sharp colour shrinks as its next term would.
  const Float rest = exp(-half_variance * static_cast<float>(terms * terms));
  Color color = sharp * rest;

  // cos(kθ) by Chebyshev's recurrence, and q^(k²) by (k + 1)² = k² + 2k + 1.
  const Float cosine = cos_turns(turns);
  const Float q = exp(-half_variance);
  Float wave = 1;
  Float last_wave = cosine;
  Float shrink = 1;
  Float ratio = q;
  for (const Color& term : series) {
    color += term * (wave * (shrink - rest));
    last_wave = std::exchange(wave, 2 * cosine * wave - last_wave);
    shrink *= ratio;
    ratio *= q * q;
  }
  return color;
}

DualVec FieldTexture::coordinates(const Lookup& lookup) const {
  const DualVec p = lookup.coordinates(space_);
  const std::optional<Int> bits = seed_.bits(lookup);
  return bits ? p + seed_shift_.vector(Seed::shift_for(*bits)) : p;
}

Float FieldTexture::pieces_in(const Footprint& footprint, const Lookup& lookup) const {
  const Float major = length(footprint.major);
  return select(lookup.is_diffused, 1.0f,
                clamp(ceil(min(major * detail_ * 4, 2 * major / length(footprint.minor))), 1, 8));
}

void FieldTexture::spread_at(const Lookup& lookup, const SpreadRequest& request,
                             Spread& colors) const {
  const DualVec p = coordinates(lookup);
  const Footprint whole(p);
  const int points = request.points.count();
  const Float count = min(pieces_in(whole, lookup), static_cast<float>(points));
  const auto deviates = request.points.deviates(request.use);
  FootprintPoints::Each<Float> levels{};
  FootprintPoints::Each<Float> brightnesses{};
  for (Float piece = 0; any(lookup.active & (piece < count)); piece += 1) {
    const auto [x, brightness] =
        sample(value_of(p) + whole.major * ((piece + 0.5f) / count - 0.5f), whole.piece(count));
    const Float deviation = sqrt(finite(x.variance));
    // Each piece takes over the points from its own share on.
    for (int point = 0; point < points; ++point) {
      const Mask is_its =
          piece * static_cast<float>(points) <= (static_cast<float>(point) + 0.5f) * count;
      levels[point] = select(is_its, finite(x.mean) + deviation * deviates[point], levels[point]);
      brightnesses[point] = select(is_its, brightness, brightnesses[point]);
    }
  }
  ColorRamp::Palette palette;
  ramp_.fill(palette, lookup);
  for (int point = 0; point < points; ++point) {
    const Float x = profile_.repeats ? levels[point]
                                     : clamp(levels[point], profile_.mirror,
                                             profile_.mirror + profile_.period / 2);
    colors[point] =
        ramp_.without_undershoot(ramp_.at(profile_.level(x), palette)) * brightnesses[point];
  }
}

float FieldTexture::measured_slope2() const {
  constexpr int points = 4096;
  const float step = 2e-3f / detail_;
  ColorRamp::Palette palette;
  ramp_.fill(palette, {});
  const auto brightness_at = [&](const Vec3& p) {
    return luminance(ramp_.at(profile_.level(sample(p, {}).x.mean), palette));
  };
  double sum = 0;
  for (int first = 0; first < points; first += lanes) {
    const Vec3 p = evenly_spread(first) * 23.0f;
    for (const float slope2 :
         square((brightness_at(p + Vec3f{step, 0, 0}) - brightness_at(p)) / step).each())
      sum += slope2;
  }
  return static_cast<float>(sum / points);
}

Float FieldTexture::typical_slope2_at(const Lookup& lookup) const {
  // Rings, veins and flames have a direction, so no one slope is typical of them.
  if (profile_.repeats || space_ != Space::solid || ramp_.has_texture()) return 0;
  const DualVec p = lookup.coordinates(space_);
  const DualVec& position = lookup.surface->offset;
  const Mask is_far = length(cross(dx_of(p), dy_of(p))) * (detail_ * detail_) > 24;
  if (none(lookup.active & is_far)) return 0;
  std::call_once(is_measured_, [&] { slope2_ = measured_slope2(); });
  const auto stretch2 = [&](const ScreenStep& step) {
    return square(length(change_over(p, step)) / length(change_over(position, step)));
  };
  const ScreenStep longest = steepest_step(position);
  return select(is_far, finite(slope2_ * (stretch2(longest) + stretch2(quarter_turn(longest)))),
                0.0f);
}

Color FieldTexture::color_at(const Lookup& lookup) const {
  const DualVec p = coordinates(lookup);
  ColorRamp::Palette palette;
  ramp_.fill(palette, lookup);
  if (!lookup.filter) {
    const auto [x, brightness] = sample(value_of(p), {});
    return ramp_.without_undershoot(ramp_.at(profile_.level(x.mean), palette)) * brightness;
  }

  const Footprint whole(p);
  const Float count = pieces_in(whole, lookup);
  const Footprint piece = whole.piece(count);
  std::optional<Series> varying;
  const Series& series = constant_series_ ? *constant_series_ : varying.emplace(series_of(palette));
  return ramp_.without_undershoot(mean_along(
      value_of(p), whole.major, count, lookup.active, [&](const Vec3& point, Mask /*lanes*/) {
        auto [x, brightness] = sample(point, piece);
        x = {finite(x.mean), finite(x.variance)};  // nested scales can overflow
        if (!profile_.repeats) {
          x.mean = clamp(x.mean, profile_.mirror, profile_.mirror + profile_.period / 2);
        }
        return blurred(ramp_.at(profile_.level(x.mean), palette), x, series) * brightness;
      }));
}

}  // namespace veneer

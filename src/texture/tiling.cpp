#include "texture/tiling.hpp"
#include "math/hash.hpp"
#include "texture/tangent_frame.hpp"

namespace veneer {
namespace {

/// Patches are taken from this many units of the inner texture, each way.
constexpr float shift_range = 64;

}  // namespace

Keys Tiling::keys() {
  return {
      {"texture", Kind::texture, required, "what is tiled"},
      {"rotation", Kind::number, "1",
       "the most that a patch turns, in whole turns; 0 suits bricks and planks"},
      {"seed", Kind::integer, "0", "picks another arrangement"},
  };
}

Tiling::Tiling(const Params& params)
    : Texture(params),
      inner_(params.slot("texture")),
      rotation_(params.number("rotation")),
      seed_(params.integer("seed")) {
  measure_inner_texture();
}

void Tiling::measure_inner_texture() {
  constexpr int points = 8192;
  Color sum = Color::all(0);
  Color low = Color::all(infinity);
  Color high = -low;
  for (int first = 0; first < points; first += lanes) {
    const Vec3 at = evenly_spread(first) * Vec3f{shift_range, shift_range, 0};
    const SurfacePoint sheet = on_flat_sheet(with_derivatives(at, {1e-3f, 0, 0}, {0, 1e-3f, 0}));
    const Color color =
        evaluate(inner_, {.surface = &sheet, .active = Mask(true), .filter = false});
    sum += color;
    low = min(low, color);
    high = max(high, color);
  }
  darkest_ = in_lane(low, 0);
  brightest_ = in_lane(high, 0);
  for (int lane = 0; lane < lanes; ++lane) {
    mean_ += in_lane(sum, lane) / float{points};
    darkest_ = min(darkest_, in_lane(low, lane));
    brightest_ = max(brightest_, in_lane(high, lane));
  }
}

Tiling::Patch Tiling::random_patch(const Vec3& cell, const Vec3& offset, Float window,
                                   float exponent) const {
  const Int first = hash_cell(cell, seed_);
  const Int second = hash(first);
  const Int third = hash(second);
  const Vec3 anchor = Vec3{unit_interval(first), unit_interval(second), 0} * shift_range;
  // Patches of unequal strength have irregular borders, which the eye does not pick out as a grid.
  const Float strength = exp2((unit_interval(hash(third)) - 0.5f) * 1.5f);
  return {offset, anchor, rotation_ * unit_interval(third), pow(window * strength, exponent)};
}

Color Tiling::sample(const Patch& patch, const DualVec& p, const Lookup& lookup) const {
  const Mask wanted = lookup.active & (patch.weight > 0);
  if (none(wanted)) return Color::all(0);
  const Float cosine = cos_turns(patch.turns);
  const Float sine = sin_turns(patch.turns);
  const auto [u, v, unused] = with_derivatives(patch.offset, dx_of(p), dy_of(p));
  const DualVec moved{u * cosine - v * sine + patch.anchor.x,
                      u * sine + v * cosine + patch.anchor.y, p.z};
  const Lookup inner = lookup.at(moved, wanted);
  return only(wanted, turned_if_normal(evaluate(inner_, inner), inner, lookup.at(p, wanted)));
}

Color Tiling::blend_keeping_contrast(const std::array<Patch, 3>& patches, const DualVec& p,
                                     const Lookup& lookup) const {
  const Float total = patches[0].weight + patches[1].weight + patches[2].weight;
  Color blended = Color::all(0);
  Float kept = tiny;
  Float squares = tiny;
  for (Patch patch : patches) {
    patch.weight = max(patch.weight / total - 0.002f, 0);  // a faint patch is not worth a lookup
    blended += sample(patch, p, lookup) * patch.weight;
    kept += patch.weight;
    squares += square(patch.weight);
  }
  blended = blended / kept;

  // Blending independent samples shrinks their swing about the mean by √Σw² (Heitz and Neyret).
  // Stretching it back could leave the texture's range, so the stretch eases off as it nears that.
  // All channels share one stretch, so that no new hue appears.
  const Vec3 swing = blended - mean_;
  const auto room_in = [](Float value, Float away, float low, float high) {
    return (select(away > 0, high - value, value - low) + 1e-6f) / (abs(away) + 1e-9f);
  };
  const Float room = clamp(min(room_in(blended.x, swing.x, darkest_.x, brightest_.x),
                               min(room_in(blended.y, swing.y, darkest_.y, brightest_.y),
                                   room_in(blended.z, swing.z, darkest_.z, brightest_.z))),
                           0, 1e3f);
  const Float stretch = max(kept / sqrt(squares) - 1, 0);
  return blended + swing * (stretch * room / sqrt(square(stretch) + square(room) + tiny));
}

Color Tiling::color_at(const Lookup& lookup) const {
  const DualVec p = lookup.coordinates(Space::surface);
  if (!lookup.filter) return blend(p, lookup);

  // A long footprint crosses several patches, so it is taken in pieces.
  const ScreenStep step = steepest_step(p);
  const Vec3 major = change_over(p, step);
  const Float minor = length(change_over(p, quarter_turn(step)));
  const Float count = clamp(ceil(min(length(major) * 8, length(major) / minor)), 1, 8);
  const Vec3 cut_off = major * (1 - 1 / count);
  const Vec3 dx = dx_of(p) - cut_off * step.x;
  const Vec3 dy = dy_of(p) - cut_off * step.y;
  return mean_along(value_of(p), major, count, lookup.active, [&](const Vec3& point, Mask wanted) {
    return blend(with_derivatives(point, dx, dy), lookup.only_for(wanted));
  });
}

}  // namespace veneer

#include "texture/tiling.hpp"
#include "math/hash.hpp"
#include "noise/noise.hpp"
#include "texture/tangent_frame.hpp"

namespace veneer {
namespace {

/// Patches are taken from this many units of the inner texture, each way.
constexpr float shift_range = 64;

/// The differences between channels, which brightening every channel leaves alone.
Vec3 chroma_of(const Color& c) { return c - Vec3{c.y, c.z, c.x}; }

}  // namespace

Keys Tiling::keys() {
  return {
      {"texture", Kind::texture, required, "the texture whose repetition is to be hidden"},
      {"rotation", Kind::number, "1",
       "the largest random rotation of a patch, where 1 is a full turn; use 0 for bricks and "
       "planks"},
      {"seed", Kind::integer, "0", "picks a different random arrangement of the patches"},
  };
}

Tiling::Tiling(std::string_view type, const Tiled& tiled)
    : Texture(type, tiled.placement),
      inner_(tiled.texture),
      rotation_(tiled.rotation),
      seed_(tiled.seed) {
  measure_inner_texture();
}

void Tiling::measure_inner_texture() {
  constexpr int points = 8192;
  Color sum = Color::all(0);
  for (int first = 0; first < points; first += lanes) {
    const Vec3 at = evenly_spread(first) * Vec3f{shift_range, shift_range, 0};
    const SurfacePoint sheet = on_flat_sheet(with_derivatives(at, {1e-3f, 0, 0}, {0, 1e-3f, 0}));
    const Color color =
        evaluate(inner_, {.surface = &sheet, .active = Mask(true), .filter = false});
    sum += color;
    channels_.add(color);
    chromas_.add(chroma_of(color));
  }
  for (int lane = 0; lane < lanes; ++lane) mean_ += in_lane(sum, lane) / float{points};
}

void Tiling::ValueRange::add(const Vec3& values) {
  for (int lane = 0; lane < lanes; ++lane) {
    low = min(low, in_lane(values, lane));
    high = max(high, in_lane(values, lane));
  }
}

Float Tiling::ValueRange::room(const Vec3& from, const Vec3& step) const {
  const auto along = [](Float start, Float away, float least, float most) {
    return (select(away > 0, most - start, start - least) + 1e-6f) / (abs(away) + 1e-9f);
  };
  return min(along(from.x, step.x, low.x, high.x),
             min(along(from.y, step.y, low.y, high.y), along(from.z, step.z, low.z, high.z)));
}

Tiling::Patch Tiling::random_patch(const Vec3& cell, const Vec3& offset, Float window,
                                   float exponent) const {
  const Int first = hash_cell(cell, seed_);
  const Int second = hash(first);
  const Vec3 anchor = Vec3{unit_interval(first), unit_interval(second), 0} * shift_range;
  return {offset, anchor, rotation_ * unit_interval(hash(second)), pow(window, exponent)};
}

Vec3 Tiling::border_warp(const Vec3& p) {
  const auto stray = [&](float layer) {
    return noise(NoiseKind::perlin, {p.x * 0.37f, p.y * 0.37f, layer});
  };
  return Vec3{stray(0), stray(9), 0} * 0.85f;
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
  // Stretching it back could leave the texture's range of brightness or of hue, so the stretch
  // eases off as it nears either.
  const Vec3 swing = blended - mean_;
  const Float room = clamp(
      min(channels_.room(blended, swing), chromas_.room(chroma_of(blended), chroma_of(swing))), 0,
      1e3f);
  const Float stretch = max(kept / sqrt(squares) - 1, 0);
  return blended + swing * (stretch * room / sqrt(square(stretch) + square(room) + tiny));
}

Color Tiling::color_at(const Lookup& lookup) const {
  const DualVec p = lookup.coordinates(Space::surface);
  if (!lookup.filter) return blend(p, lookup);

  // A long footprint crosses several patches, so it is taken in pieces.
  const auto count_for = [](Float major, Float minor) {
    return clamp(ceil(min(major * 8, major / minor)), 1, 8);
  };
  return mean_of_pieces(p, lookup.active, count_for, [&](const DualVec& piece, Mask wanted) {
    return blend(piece, lookup.only_for(wanted));
  });
}

}  // namespace veneer

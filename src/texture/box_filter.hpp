#pragma once

// Patterns are averaged exactly over axis-aligned boxes. One box fits a long, slanted footprint
// badly, so several are laid along it.

#include "texture/lookup.hpp"

namespace veneer {

/// The share of [x − width/2, x + width/2] in which fract(x) < duty.
inline Float pulse(Float x, Float width, Float duty) {
  const auto integral = [&](Float t) { return floor(t) * duty + min(fract(t), duty); };
  const Float middle = fract(x);
  const Float from = middle - width * 0.5f;
  const Float to = middle + width * 0.5f;
  return select(width > 1e-5f, saturate((integral(to) - integral(from)) / (to - from)),
                one_if(middle < duty));
}

/// The share of that interval in which ⌊x⌋ is odd.
inline Float odd_share(Float x, Float width) { return 1 - pulse(x * 0.5f, width * 0.5f, 0.5f); }

/// The share in which just one of two independent things holds, given the share of each.
inline Float exclusive_or(Float a, Float b) { return a + b - 2 * a * b; }

/// The share of a box on the inner side of a straight edge that lies `depth` from its centre.
inline Float inside_edge(Float depth, const Vec3& box, const Vec3& edge_normal) {
  return saturate(0.5f + depth / (length(box * edge_normal) + tiny));
}

/// How much of a box's detail remains in a pattern with no exact integral, once the box is as
/// large as the pattern's cells.
inline Float detail_left(const Vec3& box) { return 1 - smoothstep(0.4f, 1.3f, max(box.x, box.y)); }

/// Cuts off, along one axis, the part of a box that lies beyond the edge of its shape. A shape that
/// ends where a cell does would otherwise be outlined in the colour of the next.
inline void clip_box(Vec3& center, Vec3& sides, int axis, const Bounds& range, Float margin) {
  const auto of = [&]<class T>(Vec<T>& v) -> T& { return axis == 0 ? v.x : axis == 1 ? v.y : v.z; };
  Bounds limits = range;
  const Float low = static_cast<float>(of(limits.low)) + margin;
  const Float high = static_cast<float>(of(limits.high)) - margin;
  const Float from = of(center) - of(sides) * 0.5f;
  const Float to = of(center) + of(sides) * 0.5f;
  const Mask is_cut = (of(sides) > margin) & (low < high) & ((from < low) | (to > high));
  of(center) = select(is_cut, (clamp(from, low, high) + clamp(to, low, high)) * 0.5f, of(center));
  of(sides) = select(is_cut, clamp(to, low, high) - clamp(from, low, high), of(sides));
}

/// The mean over the lookup's footprint of in_box(centre, sides), for a pattern that varies along
/// its first `dimensions` axes.
template <class InBox>
Vec3 box_filtered(const Lookup& lookup, int dimensions, InBox in_box) {
  const Vec3f used{1, dimensions > 1 ? 1.0f : 0.0f, dimensions > 2 ? 1.0f : 0.0f};
  const DualVec p = lookup.coordinates(space_of(dimensions)) * used;

  // A surface that lies on a cell boundary would speckle as rounding puts it on either side.
  // A shift of a few rounding errors settles it on the side that the formula gives.
  const Vec3 center = value_of(p) + Vec3::all((largest(abs(value_of(p))) + 4) * 0x1p-21f);
  const Vec3 margin = (center - value_of(p)) * 4.0f;
  if (!lookup.filter) return in_box(center, Vec3::all(0));

  const Footprint footprint(p);
  const Vec3 reach = abs(footprint.major) + abs(footprint.minor);
  const Float elongation = length(footprint.major) / (length(footprint.minor) + tiny);
  const Mask is_slanted = (reach.x + reach.y + reach.z > largest(reach)) & (largest(reach) > 0.01f);
  const Float boxes = select(is_slanted, clamp(floor(2 * elongation - 0.5f), 1, 16), 1.0f);
  const Vec3 sides = footprint.piece(boxes).box();
  const Bounds range = lookup.range(space_of(dimensions));
  const Vec3 overhang =
      max(range.low.as<float>() - center, center - range.high.as<float>()) + reach + margin;
  const bool nears_edge =
      !range.empty() && any(lookup.active & (largest(min(overhang, reach - margin)) > 0));
  return mean_along(center, footprint.major, boxes, lookup.active, [&](Vec3 point, Mask /*lanes*/) {
    Vec3 box = sides;
    for (int axis = 0; nears_edge && axis < dimensions; ++axis)
      clip_box(point, box, axis, range, margin.x);
    return in_box(point, box);
  });
}

}  // namespace veneer

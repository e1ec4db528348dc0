#include "material/relief.hpp"
#include "texture/tangent_frame.hpp"

namespace veneer {
namespace {

/// Calls visit(slot, height, displaces) for the bump and the displacement, if there are such.
template <class Visit>
void for_each_height(const Relief& relief, const Lookup& lookup, Visit visit) {
  if (relief.bump) visit(*relief.bump, relief.bump_height, lookup.bump_displaces);
  if (relief.displacement) visit(*relief.displacement, relief.displacement_height, true);
}

Float height_beside(const Slot& height, const Lookup& lookup, const ScreenStep& step, Float reach) {
  Lookup beside = lookup.at_point({step.x * reach, step.y * reach});
  beside.filter = lookup.filter;
  beside.is_height = true;
  beside.points = std::max(lookup.points / 2, 2);  // a slope takes four lookups
  return evaluate_number(height, beside);
}

Vec3 slope_of(Float rise, const Vec3& run) { return run * (rise / (dot(run, run) + tiny)); }

/// The gradient of a texture along the surface, by central differences along the footprint's own
/// axes. Differences as wide as the footprint average the slope, so distant bumps do not sparkle.
Vec3 surface_gradient(const Slot& height, const Lookup& lookup, float reach) {
  const DualVec& position = lookup.surface->offset;
  const auto slope_along = [&](const ScreenStep& step) {
    return slope_of(
        height_beside(height, lookup, step, reach) - height_beside(height, lookup, step, -reach),
        change_over(position, step) * (2 * reach));
  };
  const ScreenStep longest = steepest_step(position);
  return slope_along(longest) + slope_along(quarter_turn(longest));
}

Vec3 surface_gradient(const Slot& height, const Lookup& lookup) {
  return surface_gradient(height, lookup, lookup.filter ? 0.5f : 0.125f);
}

/// What the triangles of a displaced surface are too coarse to show.
Vec3 gradient_within_triangles(const Slot& height, const Lookup& lookup) {
  const SurfacePoint& point = *lookup.surface;
  const Float spacing = point.displaced->spacing;
  const Float weight = smoothstep(2, 4, spacing / length(Footprint(point.offset).major));
  Lookup wanted = lookup.only_for(lookup.active & (weight > 0));
  if (none(wanted.active)) return Vec3::all(0);
  const Vec3 fine = surface_gradient(height, wanted);
  // Taking steps in the picture, and not a new point, suits any coordinates that a holder has
  // fixed.
  const ScreenStep longest = steepest_step(point.offset);
  const auto coarse_along = [&](const ScreenStep& step) {
    const Vec3 run = change_over(point.offset, step);
    const Float reach = min(spacing / (length(run) + tiny), 1e4f);
    return slope_of(
        height_beside(height, wanted, step, reach) - height_beside(height, wanted, step, -reach),
        run * (2 * reach));
  };
  return only(wanted.active,
              (fine - coarse_along(longest) - coarse_along(quarter_turn(longest))) * weight);
}

/// In object space, on the front.
Vec3 mapped_normal(const Relief& relief, const Lookup& lookup) {
  if (!relief.normal_map) return lookup.surface->normal;
  // A file's tangents already allow for the way in which its picture is turned.
  const std::optional<TangentFrame> given = TangentFrame::of_vertices(lookup);
  Lookup for_normal = lookup;
  for_normal.is_normal_map = !given;
  const TangentFrame frame = given ? *given : TangentFrame(lookup);
  return normalize_or(
      frame.decode(evaluate(*relief.normal_map, for_normal), relief.normal_strength),
      lookup.surface->normal);
}

/// Finds the normals at some points of the footprint, in object space like the `tilt`'s mean.
void sample_facets(const Relief& relief, const Lookup& lookup, Float alpha2, Relief::Tilt& tilt) {
  const SurfacePoint& point = *lookup.surface;
  const ScreenStep longest = steepest_step(point.offset);
  const std::array steps{longest, quarter_turn(longest)};
  const std::array runs{change_over(point.offset, steps[0]), change_over(point.offset, steps[1])};
  // The differences must be far finer than the footprint, but not so fine that rounding spoils
  // them.
  const Float stride =
      max(length(runs[1]) * (1 / 64.0f), magnitude(value_of(point.from({0, 0, 0}))) * 0x1p-16f);
  Mask open = lookup.active & (alpha2 < infinity) & (4 * stride < length(runs[0]));

  const FootprintPoints points(point.offset, std::max(lookup.points * lookup.points / 16, 2));
  Float squares = 0;
  for (int i = 0; i < points.count() && any(open); ++i) {
    Lookup at = lookup.only_for(open).at_point(
        points.offset(i % 2 == 0 ? i / 2 : points.count() - 1 - i / 2));
    Vec3 tilted = mapped_normal(relief, at);
    for_each_height(relief, at, [&](const Slot& slot, float height, bool displaces) {
      if (displaces && point.displaced) return;
      const Float here = height_beside(slot, at, {}, 0);
      for (std::size_t axis = 0; axis < steps.size(); ++axis) {
        const Float reach = stride / (length(runs[axis]) + tiny);
        tilted += slope_of(here - height_beside(slot, at, steps[axis], reach), runs[axis] * reach) *
                  height;
      }
    });
    tilt.facets[i] = normalize_or(tilted, tilt.normal);
    const Vec3 change = only(open, tilt.facets[i] - tilt.normal);
    squares += dot(change, change);
    // Where the first two points agree with the mean, the bumps are large enough to be seen.
    if (i == 1) open &= squares > 0.004f * alpha2;
  }
  if (none(open)) return;

  // Some of the spread is taken from the facets and given to their highlights, which hides how few
  // they are.
  constexpr float smoothing = 0.12f;
  tilt.is_spread = open;
  tilt.count = points.count();
  tilt.blur = select(open, squares * (smoothing / static_cast<float>(tilt.count)), 0.0f);
  for (Vec3& facet : std::span(tilt.facets).first(tilt.count))
    facet = mix(tilt.normal, facet, std::sqrt(1 - smoothing));
}

}  // namespace

Keys Relief::keys() {
  return {
      {"bump", Kind::data, no_default, "a height that tilts the normal"},
      {"bump_height", Kind::number, "0.02", "object units for each unit of `bump`"},
      {"normal_map", Kind::data, no_default, "normals in tangent space, with green up"},
      {"normal_strength", Kind::number, "1", "multiplies the slopes in `normal_map`"},
      {"displacement", Kind::data, no_default,
       "a height that moves the surface along its normal, so that outlines and shadows show it"},
      {"displacement_height", Kind::number, "0.1", "object units for each unit of `displacement`"},
  };
}

Relief Relief::from(const Params& params) {
  return {params.find<Slot>("bump"),         params.number("bump_height"),
          params.find<Slot>("normal_map"),   params.number("normal_strength"),
          params.find<Slot>("displacement"), params.number("displacement_height")};
}

Float Relief::height(const Lookup& lookup) const {
  Float sum = 0;
  for_each_height(*this, lookup, [&](const Slot& slot, float scale, bool displaces) {
    if (displaces) sum += height_beside(slot, lookup, {}, 0) * scale;
  });
  return sum;
}

Relief::Tilt Relief::tilt(const Lookup& lookup, const Incidence& incidence,
                          const std::optional<Float>& alpha2) const {
  const SurfacePoint& point = *lookup.surface;
  Vec3 tilted = mapped_normal(*this, lookup);
  Vec3 within_triangles = Vec3::all(0);
  for_each_height(*this, lookup, [&](const Slot& slot, float height, bool displaces) {
    if (lookup.log) evaluate(slot, lookup);  // only to log the height
    if (displaces && point.displaced) {
      within_triangles += gradient_within_triangles(slot, lookup) * height;
    } else {
      tilted = normalize_or(
          tilted - perpendicular_part(surface_gradient(slot, lookup), tilted) * height, tilted);
    }
  });

  Tilt result;
  result.normal = tilted;
  // After a rough bounce the footprint is wide, but a highlight's exact width does not show.
  if (alpha2 && lookup.filter)
    sample_facets(*this, lookup.only_for(lookup.active & incidence.is_sharp), *alpha2, result);

  const auto in_world = [&](Vec3 normal) {
    if (point.displaced) {
      const Vec3& of_triangles = point.displaced->normal;
      normal += of_triangles - point.normal -
                within_triangles * saturate(dot(of_triangles, point.normal));
    }
    const Vec3 front = incidence.to_object->transposed(normal);
    return normalize_or(select(incidence.from_behind, -front, front), incidence.normal);
  };
  result.normal = in_world(tilted);
  for (Vec3& facet : std::span(result.facets).first(result.count)) facet = in_world(facet);
  return result;
}

}  // namespace veneer

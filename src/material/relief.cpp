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

bool has_moved(const SurfacePoint& point) { return point.displaced && point.displaced->has_moved; }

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

/// The normal from any normal map, in object space and on the front of the surface.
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

/// The normals at the footprint's `points`, in the `open` lanes. It closes those where the first
/// two agree with the mean, since their bumps are large enough to be seen.
void sample_facets(const Relief& relief, const Lookup& lookup, const FootprintPoints& points,
                   Float alpha2, Mask& open, Relief::Tilt& tilt) {
  const SurfacePoint& point = *lookup.surface;
  const ScreenStep longest = steepest_step(point.offset);
  const std::array steps{longest, quarter_turn(longest)};
  const std::array runs{change_over(point.offset, steps[0]), change_over(point.offset, steps[1])};
  // The differences must be far finer than the footprint, but not so fine that rounding spoils
  // them.
  const Float stride =
      max(length(runs[1]) * (1 / 64.0f), magnitude(value_of(point.from({0, 0, 0}))) * 0x1p-16f);
  open &= 4 * stride < length(runs[0]);

  for (int i = 0; i < points.count() && any(open); ++i) {
    const Lookup at = lookup.only_for(open).at_point(
        points.offset(i % 2 == 0 ? i / 2 : points.count() - 1 - i / 2));
    Vec3 tilted = mapped_normal(relief, at);
    for_each_height(relief, at, [&](const Slot& slot, float height, bool displaces) {
      if (displaces && has_moved(point)) return;
      const Float here = height_beside(slot, at, {}, 0);
      for (std::size_t axis = 0; axis < steps.size(); ++axis) {
        const Float reach = stride / (length(runs[axis]) + tiny);
        tilted += slope_of(here - height_beside(slot, at, steps[axis], reach), runs[axis] * reach) *
                  height;
      }
    });
    tilt.facets[i] = normalize_or(tilted, tilt.normal);
    if (i == 1)
      open &= square(length(tilt.facets[0] - tilt.normal)) +
                  square(length(tilt.facets[1] - tilt.normal)) >
              0.004f * alpha2;
  }
}

/// The mean square slope of a relief that is one bump of noise, where that is far finer than the
/// footprint. Otherwise 0.
Float typical_slope2(const Relief& relief, Lookup lookup) {
  if (!relief.bump || !relief.bump->texture || relief.normal_map || relief.displacement ||
      lookup.bump_displaces)
    return 0;
  lookup.log = {};
  return relief.bump->texture->typical_slope2(lookup) * square(relief.bump_height);
}

/// One of `count` slopes in opposite pairs, which are spread like a normal distribution with a mean
/// square of about 1.
Vec3 typical_slope(int index, int count, const Vec3& normal) {
  const int pair = index / 2;
  const float size = count <= 4 ? 1
                                : std::sqrt(-1.04f * std::log(static_cast<float>(2 * pair + 1) /
                                                              static_cast<float>(count)));
  const Float turns =
      static_cast<float>(pair) * (count <= 4 ? 0.25f : 0.1875f) + static_cast<float>(index % 2) / 2;
  const Vec3 tangent = any_perpendicular(normal);
  return (tangent * cos_turns(turns) + cross(normal, tangent) * sin_turns(turns)) * size;
}

/// Adds facets to a `tilt` whose mean normal is in object space.
void spread(const Relief& relief, const Lookup& lookup, Float alpha2, Relief::Tilt& tilt) {
  const FootprintPoints points(lookup.surface->offset,
                               std::max(lookup.points * lookup.points / 16, 2));
  const Float typical = typical_slope2(relief, lookup);
  const Mask is_typical = lookup.active & (typical > 0);
  Mask is_sampled = lookup.active & !is_typical;
  sample_facets(relief, lookup, points, alpha2, is_sampled, tilt);
  tilt.is_spread = is_typical | is_sampled;
  if (none(tilt.is_spread)) return;

  // Some of the spread is taken from the facets and given to their highlights, which hides how few
  // they are. Typical ones are the same at every point, so they need more of that.
  tilt.count = points.count();
  const Float smoothing = select(is_typical,
                                 tilt.count > 4   ? 0.2f
                                 : tilt.count > 2 ? 0.7f
                                                  : 1,
                                 0.12f);
  const float share = 1 / static_cast<float>(tilt.count);
  for (int i = 0; i < tilt.count; ++i) {
    Vec3& facet = tilt.facets[i];
    if (any(is_typical))
      facet =
          select(is_typical,
                 normalize(tilt.normal + typical_slope(i, tilt.count, tilt.normal) * sqrt(typical)),
                 facet);
    tilt.blur +=
        select(tilt.is_spread, square(length(facet - tilt.normal)) * smoothing * share, 0.0f);
    facet = mix(tilt.normal, facet, sqrt(1 - smoothing));
  }
}

}  // namespace

Keys Relief::keys() {
  return Keys{{"bump", Kind::data, no_default,
               "a bump map: a height texture that tilts the shading normal without moving the "
               "surface"},
              {"bump_height", Kind::number, "0.02",
               "the height, in object units, that a value of 1 in `bump` stands for"},
              {"normal_map", Kind::data, no_default,
               "a tangent-space normal map, with green pointing up (the OpenGL convention)"},
              {"normal_strength", Kind::number, "1", "multiplies the slopes in `normal_map`"}} +
         displacement_keys();
}

Keys Relief::displacement_keys() {
  return {
      {"displacement", Kind::data, no_default,
       "a height texture that moves the surface along its normal, so that it shows in outlines and "
       "shadows"},
      {"displacement_height", Kind::number, "0.1",
       "the height, in object units, that a value of 1 in `displacement` stands for"},
  };
}

Relief Relief::from(const Params& params) {
  Relief relief = displacement_from(params);
  relief.bump = params.find<Slot>("bump");
  relief.bump_height = params.number("bump_height");
  relief.normal_map = params.find<Slot>("normal_map");
  relief.normal_strength = params.number("normal_strength");
  return relief;
}

Relief Relief::displacement_from(const Params& params) {
  return {.displacement = params.find<Slot>("displacement"),
          .displacement_height = params.number("displacement_height")};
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
    if (displaces && has_moved(point)) {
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
    spread(*this, lookup.only_for(lookup.active & incidence.is_sharp & (*alpha2 < infinity)),
           *alpha2, result);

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

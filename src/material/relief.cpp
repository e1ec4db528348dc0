#include "material/relief.hpp"
#include "texture/tangent_frame.hpp"

namespace veneer {
namespace {

/// The gradient of a texture along the surface, by central differences along the footprint's own
/// axes. Differences as wide as the footprint average the slope, so distant bumps do not sparkle.
Vec3 surface_gradient(const Slot& height, const Lookup& lookup) {
  const DualVec& position = lookup.surface->offset;
  const float reach = lookup.filter ? 0.5f : 0.125f;
  const auto slope_along = [&](const ScreenStep& step) {
    const auto height_at = [&](float side) {
      Lookup beside = lookup;
      beside.screen_offset = {lookup.screen_offset.x + step.x * side,
                              lookup.screen_offset.y + step.y * side};
      beside.log = {};
      return evaluate_number(height, beside);
    };
    const Vec3 run = change_over(position, step) * (2 * reach);
    return run * ((height_at(reach) - height_at(-reach)) / (dot(run, run) + tiny));
  };
  const ScreenStep longest = steepest_step(position);
  return slope_along(longest) + slope_along(quarter_turn(longest));
}

}  // namespace

Keys Relief::keys() {
  return {
      {"bump", Kind::data, no_default, "a height that tilts the normal"},
      {"bump_height", Kind::number, "0.02", "object units for each unit of `bump`"},
      {"normal_map", Kind::data, no_default, "normals in tangent space, with green up"},
      {"normal_strength", Kind::number, "1", "multiplies the slopes in `normal_map`"},
  };
}

Relief Relief::from(const Params& params) {
  return {params.find<Slot>("bump"), params.number("bump_height"), params.find<Slot>("normal_map"),
          params.number("normal_strength")};
}

Vec3 Relief::normal(const Lookup& lookup, const Incidence& incidence) const {
  Vec3 tilted = lookup.surface->normal;
  if (normal_map) {
    // A file's tangents already allow for the way in which its picture is turned.
    const std::optional<TangentFrame> given = TangentFrame::of_vertices(lookup);
    Lookup for_normal = lookup;
    for_normal.is_normal_map = !given;
    const TangentFrame frame = given ? *given : TangentFrame(lookup);
    tilted = normalize_or(frame.decode(evaluate(*normal_map, for_normal), normal_strength), tilted);
  }
  if (bump) {
    if (lookup.log) evaluate(*bump, lookup);  // only to log the height
    tilted = normalize_or(
        tilted - perpendicular_part(surface_gradient(*bump, lookup), tilted) * bump_height, tilted);
  }
  const Vec3 front = incidence.to_object->transposed(tilted);
  return normalize_or(select(incidence.from_behind, -front, front), incidence.normal);
}

}  // namespace veneer

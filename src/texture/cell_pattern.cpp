#include "texture/cell_pattern.hpp"

namespace veneer {

Keys CellPattern::keys(std::string_view default_pieces) {
  return {
      variation_key(),
      {"pieces", Kind::flag, default_pieces,
       "whether each cell shows a different, randomly chosen piece of the texture that fills it"},
      Seed::key()};
}

CellPattern::CellPattern(const Params& params, int dimensions, std::size_t cell_parts)
    : Pattern(params),
      dimensions_(dimensions),
      cell_parts_(cell_parts),
      variation_(params.number("variation")),
      pieces_(params.flag("pieces")),
      seed_(Seed::from(params)) {
  const auto unit_of = [&](const Vec3f& axis) {
    return 1 / (length(placement().transform.transposed(axis)) + tiny);
  };
  unit_ = {unit_of({1, 0, 0}), unit_of({0, 1, 0}), unit_of({0, 0, 1})};
}

Float CellPattern::distance_in_grid(const Vec3& p, const Vec3f& joints) const {
  const Vec3 from_joint = p - joints * 0.5f;
  const Vec3 each =
      (abs(from_joint - floor(from_joint + Vec3f::all(0.5f))) - joints * 0.5f) * unit_;
  return min(min(each.x, each.y), dimensions_ == 3 ? each.z : infinity);
}

Float CellPattern::shade(const Vec3& p, const Vec3& cells_in_box, const Lookup& lookup) const {
  const Vec3 spanned = max(cells_in_box * 1.5f, Vec3::all(1));
  return (2 * unit_interval(bits_of(cell_at(p), lookup)) - 1) / (spanned.x * spanned.y * spanned.z);
}

Piece CellPattern::piece_at(const Lookup& lookup) const {
  Lookup unlogged = lookup;
  unlogged.log = {};
  const DualVec p = unlogged.coordinates(space());
  const Int seed =
      hash(bits_of(cell_at(value_of(p) * Vec3f{1, 1, dimensions_ == 3 ? 1.0f : 0.0f}), lookup));
  const DualVec moved = piece_coordinates(p, Seed::shift_for(seed));
  return {moved - change_over(moved, lookup.screen_offset), seed};
}

}  // namespace veneer

#include "texture/cell_pattern.hpp"

namespace veneer {
namespace {

class CellFeature final : public Texture {
 public:
  explicit CellFeature(const Params& params)
      : Texture(params),
        pattern_(std::dynamic_pointer_cast<const CellPattern>(params.slot("pattern").texture)),
        feature_(params.chosen<Feature>("feature")) {
    if (!pattern_)
      throw KeyError("pattern",
                     R"("pattern" must be a checker, tile, brick, hexagon, dots or planks)");
  }

  bool has_spread() const override { return true; }

 private:
  enum class Feature { distance, random };

  Color feature_at(const Vec3& p, const Lookup& lookup) const {
    const Cell cell = pattern_->cell_at({p.x, p.y, pattern_->space() == Space::solid ? p.z : 0});
    return Color::all(feature_ == Feature::distance
                          ? cell.to_joint
                          : unit_interval(pattern_->bits_of(cell, lookup)));
  }

  DualVec pattern_coordinates(const Lookup& lookup) const {
    return pattern_->placement().applied_to(lookup).coordinates(pattern_->space());
  }

  void spread_at(const Lookup& lookup, const SpreadRequest& request,
                 Spread& colors) const override {
    const DualVec p = pattern_coordinates(lookup);
    for (int point = 0; point < request.points.count(); ++point)
      colors[point] =
          feature_at(value_of(p) + change_over(p, request.points.offset(point)), lookup);
  }

  Color color_at(const Lookup& lookup) const override {
    return lookup.filter ? mean_of_spread(lookup)
                         : feature_at(value_of(pattern_coordinates(lookup)), lookup);
  }

  std::shared_ptr<const CellPattern> pattern_;
  Feature feature_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "cell">() {
  return {
      construct<CellFeature>,
      {.summary = "A number for the brick, tile or board that a point lies in: the distance to its "
                  "edge, or a random value. Use it to make bevels, wear and tints.",
       .formula = "distance: to the cell's edge, in the units before the pattern's `scale`, and "
                  "below 0 in a joint\n"
                  "random: a number from 0 to 1 for each cell",
       .example = R"({"type": "cell", "feature": "random", "pattern": {"type": "brick"}})",
       .keys = Keys{{"pattern", Kind::texture, required,
                     "the pattern whose cells are used: a `checker`, `tile`, `brick`, `hexagon`, "
                     "`dots` or `planks`"},
                    choice("feature", R"("distance")",
                           "whether to give the distance to the cell's edge, or a random number "
                           "for each cell",
                           {"distance", "random"})} +
               Placement::keys("1")}};
}

}  // namespace veneer

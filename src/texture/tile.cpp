#include "texture/cell_pattern.hpp"

namespace veneer {
namespace {

class Tile final : public CellPattern {
 public:
  explicit Tile(const Params& params)
      : CellPattern(params, 2, 1), grout_width_(params.number("grout_width")) {}

  Coverage coverage(const Lookup& lookup) const override {
    return coverage_by(lookup, [&](const Vec3& p, const Vec3& box) {
      return two_shares(1 - (1 - pulse(p.x, box.x, grout_width_)) *
                                (1 - pulse(p.y, box.y, grout_width_)));
    });
  }

  Cell cell_at(const Vec3& p) const override {
    return {floor(p), distance_in_grid(p, Vec3f::all(grout_width_))};
  }

 private:
  float grout_width_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "tile">() {
  return {construct<Tile>,
          {.summary = "Square tiles with grout between them.",
           .formula = "grout where fract(u) or fract(v) < grout_width",
           .example = R"({"type": "tile", "tile": "#2f7f8f", "scale": 6})",
           .keys =
               Keys{
                   {"tile", Kind::part, R"("#3a7c8c")", "the tiles"},
                   {"grout", Kind::part, R"("#d9d4c7")", "the lines between the tiles"},
                   {"grout_width", Kind::number, "0.06",
                    "the width of the lines, as a fraction of one tile with its line", zero_to_one},
               } +
               CellPattern::keys() + Placement::keys("4")}};
}

}  // namespace veneer

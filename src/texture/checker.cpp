#include "texture/cell_pattern.hpp"

namespace veneer {
namespace {

class Checker final : public CellPattern {
 public:
  explicit Checker(const Params& params) : CellPattern(params, params.integer("dimensions"), 2) {}

  Coverage coverage(const Lookup& lookup) const override {
    return coverage_by(lookup, [&](const Vec3& p, const Vec3& box) {
      const Float odd = exclusive_or(odd_share(p.x, box.x), odd_share(p.y, box.y));
      return two_shares(dimensions() == 3 ? exclusive_or(odd, odd_share(p.z, box.z)) : odd);
    });
  }

  Cell cell_at(const Vec3& p) const override { return {floor(p), distance_in_grid(p, {0, 0, 0})}; }
};

}  // namespace

template <>
Type<Texture> declare<Texture, "checker">() {
  return {construct<Checker>,
          {.summary = "Alternating squares, or cubes.",
           .formula = "odd where (⌊u⌋ + ⌊v⌋ [+ ⌊w⌋]) mod 2 is 1",
           .example = R"({"type": "checker", "even": "#e8e2d4", "odd": "#27323f", "scale": 8})",
           .keys =
               Keys{
                   {"even", Kind::part, R"("#e8e4dc")",
                    "the cell at the origin, and every second cell from it"},
                   {"odd", Kind::part, R"("#38383c")", "the cells between them"},
                   dimensions_key("2"),
               } +
               CellPattern::keys() + Placement::keys("4")}};
}

}  // namespace veneer

#include "texture/cell_pattern.hpp"
#include "texture/triangle_lattice.hpp"

namespace veneer {
namespace {

class Hexagon final : public CellPattern {
 public:
  explicit Hexagon(const Params& params) : CellPattern(params, 2, 3) {}

  Coverage coverage(const Lookup& lookup) const override {
    return coverage_by(lookup, [](const Vec3& p, const Vec3& box) {
      const auto vertices = triangle_around(p);
      // The edge between two hexagons bisects the unit line between their centres.
      const auto nearer = [&](int a, int b) {
        const Vec3 across = vertices[a].offset - vertices[b].offset;
        return inside_edge((vertices[a].weight - vertices[b].weight) * 0.5f, box, across);
      };
      const Vec3 wins{nearer(0, 1), nearer(1, 2), nearer(2, 0)};
      const Vec3 shares = wins * Vec3{1 - wins.z, 1 - wins.x, 1 - wins.y};
      return mix(shares / (shares.x + shares.y + shares.z), Vec3::all(1 / 3.0f),
                 1 - detail_left(box * 0.8f));
    });
  }

  Cell cell_at(const Vec3& p) const override {
    const auto [a, b, c] = triangle_around(p);
    const Float most = max(a.weight, max(b.weight, c.weight));
    const Float second = 1 - most - min(a.weight, min(b.weight, c.weight));
    return {select(a.weight == most, a.cell, select(b.weight == most, b.cell, c.cell)),
            (most - second) * 0.5f * unit().x};
  }
};

}  // namespace

template <>
Type<Texture> declare<Texture, "hexagon">() {
  return {construct<Hexagon>,
          {.summary = "A honeycomb in three colours, so that no two neighbours match.",
           .formula = "centres at i·(1, 0) + j·(1/2, √3/2); the nearest has part (i − j) mod 3",
           .example = R"({"type": "hexagon", "scale": 9})",
           .keys =
               Keys{
                   {"first", Kind::part, R"("#e9dfc8")",
                    "the hexagon at the origin, and all that match it"},
                   {"second", Kind::part, R"("#d19a3b")",
                    "the hexagon to the right of the origin's, and all that match it"},
                   {"third", Kind::part, R"("#46545e")",
                    "the hexagon to the left of the origin's, and all that match it"},
               } +
               CellPattern::keys() + Placement::keys("6")}};
}

}  // namespace veneer

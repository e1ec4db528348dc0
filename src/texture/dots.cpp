#include "texture/cell_pattern.hpp"

namespace veneer {
namespace {

class Dots final : public CellPattern {
 public:
  explicit Dots(const Params& params)
      : CellPattern(params, 2, 1), radius_(params.number("radius")) {}

  Coverage coverage(const Lookup& lookup) const override {
    return coverage_by(lookup, [&](const Vec3& p, const Vec3& box) {
      const Vec3 offset{fract(p.x) - 0.5f, fract(p.y) - 0.5f, 0};
      const Float near =
          inside_edge(radius_ - length(offset), box, normalize_or(offset, {1, 0, 0}));
      // A box wider than a dot cannot be filled by it, however well it is centred.
      const Float area = pi * radius_ * radius_;
      const Float most = 1 / (max(box.x / sqrt(area), 1) * max(box.y / sqrt(area), 1));
      return two_shares(1 - mix(min(near, most), area, 1 - detail_left(box)));
    });
  }

  Cell cell_at(const Vec3& p) const override {
    return {floor(p), (radius_ - length(Vec3{fract(p.x) - 0.5f, fract(p.y) - 0.5f, 0})) * unit().x};
  }

 private:
  float radius_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "dots">() {
  return {construct<Dots>,
          {.summary = "A round dot in the middle of each cell.",
           .formula = "dot where ‖(fract(u), fract(v)) − (0.5, 0.5)‖ < radius",
           .example = R"({"type": "dots", "radius": 0.28, "scale": 8})",
           .keys =
               Keys{
                   {"dot", Kind::part, R"("#f4efe4")", "the dots"},
                   {"background", Kind::part, R"("#b8352f")", "the area round the dots"},
                   {"radius", Kind::number, "0.3",
                    "the radius of a dot, as a fraction of a cell's width", above_zero_to(0.5)},
               } +
               CellPattern::keys() + Placement::keys("6")}};
}

}  // namespace veneer

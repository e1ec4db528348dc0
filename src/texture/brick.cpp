#include "texture/cell_pattern.hpp"

namespace veneer {
namespace {

class Brick final : public CellPattern {
 public:
  explicit Brick(const Params& params)
      : CellPattern(params, params.integer("dimensions"), 1),
        mortar_(params.vector("mortar_width").as<float>()),
        row_shift_(params.number("row_shift")) {}

  Coverage coverage(const Lookup& lookup) const override {
    return coverage_by(lookup, [&](const Vec3& p, const Vec3& box) {
      return two_shares(1 - brick_share(p, box));
    });
  }

  Cell cell_at(const Vec3& p) const override {
    const Float odd = exclusive_or(odd_share(p.y, 0), odd_share(p.z, 0));
    const Vec3 in_row{p.x - row_shift_ * odd, p.y, p.z};
    return {floor(in_row), distance_in_grid(in_row, mortar_)};
  }

 private:
  /// The shares of an interval that lie clear of the mortar in even rows and in odd rows.
  struct Rows {
    Float even, odd;
  };

  static Rows rows(Float x, Float width, float mortar) {
    const auto clear_from = [&](float start) {
      return pulse((x - start) * 0.5f, width * 0.5f, (1 - mortar) / 2);
    };
    return {clear_from(mortar), clear_from(1 + mortar)};
  }

  Float brick_share(const Vec3& p, const Vec3& box) const {
    const Rows v = rows(p.y, box.y, mortar_.y);
    const Rows w = dimensions() == 3 ? rows(p.z, box.z, mortar_.z) : Rows{1, 0};
    const auto along_row = [&](float shift) { return 1 - pulse(p.x - shift, box.x, mortar_.x); };
    return (v.even * w.even + v.odd * w.odd) * along_row(0) +
           (v.even * w.odd + v.odd * w.even) * along_row(row_shift_);
  }

  Vec3f mortar_;
  float row_shift_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "brick">() {
  return {construct<Brick>,
          {.summary =
               "Rows of bricks, with every other row shifted. On a box, give it the `box` mapping.",
           .formula = "u′ = u − row_shift·odd, where odd = ⌊v⌋ mod 2 [XOR ⌊w⌋ mod 2]\n"
                      "mortar where fract(u′), fract(v) [or fract(w)] < its width",
           .example = R"({"type": "brick", "variation": 0.4, "scale": [5, 12]})",
           .keys =
               Keys{
                   {"brick", Kind::part, R"("#a4492f")", "the bricks"},
                   {"mortar", Kind::part, R"("#cfc8ba")", "the joints between the bricks"},
                   {"mortar_width", Kind::per_axis, "[0.05, 0.12, 0.1]",
                    "the width of the joints along u, v and w, as a fraction of one brick with its "
                    "joint",
                    zero_to_one},
                   {"row_shift", Kind::number, "0.5",
                    "how far the odd rows are shifted along u, in brick lengths"},
                   dimensions_key("2"),
               } +
               CellPattern::keys() + Placement::keys("[4, 10, 8]")}};
}

}  // namespace veneer

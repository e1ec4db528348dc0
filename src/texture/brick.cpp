#include "math/hash.hpp"
#include "texture/box_filter.hpp"
#include "texture/pattern.hpp"

namespace veneer {
namespace {

class Brick final : public Pattern {
 public:
  explicit Brick(const Params& params)
      : Pattern(params),
        mortar_(params.vector("mortar_width").as<float>()),
        row_shift_(params.number("row_shift")),
        variation_(params.number("variation")),
        dimensions_(params.integer("dimensions")) {}

  Coverage coverage(const Lookup& lookup) const override {
    const Vec3 mean = box_filtered(lookup, dimensions_, [&](const Vec3& p, const Vec3& box) {
      const Float share = brick_share(p, box);
      return Vec3{share, variation_ > 0 ? share * shade(p, box) : 0, 0};
    });
    return {two_shares(1 - mean.x), 1 + variation_ * mean.y / (mean.x + tiny)};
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
    const Rows w = dimensions_ == 3 ? rows(p.z, box.z, mortar_.z) : Rows{1, 0};
    const auto along_row = [&](float shift) { return 1 - pulse(p.x - shift, box.x, mortar_.x); };
    return (v.even * w.even + v.odd * w.odd) * along_row(0) +
           (v.even * w.odd + v.odd * w.even) * along_row(row_shift_);
  }

  /// A random number in −1..1 for each brick, shrinking as a box takes in more bricks.
  Float shade(const Vec3& p, const Vec3& box) const {
    const Float odd = exclusive_or(odd_share(p.y, 0), odd_share(p.z, 0));
    const Vec3 cell = floor(Vec3{p.x - row_shift_ * odd, p.y, p.z});
    const Vec3 spanned = max(box * 1.5f, Vec3::all(1));
    return (2 * unit_interval(hash_cell(cell, 0)) - 1) / (spanned.x * spanned.y * spanned.z);
  }

  Vec3f mortar_;
  float row_shift_;
  float variation_;
  int dimensions_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "brick">() {
  return {construct<Brick>,
          {.summary = "Courses of bricks, with every other one shifted.",
           .formula = "u′ = u − row_shift·odd, where odd = ⌊v⌋ mod 2 [XOR ⌊w⌋ mod 2]\n"
                      "mortar where fract(u′), fract(v) [or fract(w)] < its width",
           .example = R"({"type": "brick", "variation": 0.4, "scale": [5, 12]})",
           .keys =
               Keys{
                   {"brick", Kind::part, R"("#a4492f")", "the bricks"},
                   {"mortar", Kind::part, R"("#cfc8ba")", "the joints"},
                   {"mortar_width", Kind::per_axis, "[0.05, 0.12, 0.1]", "as a share of a cell",
                    zero_to_one},
                   {"row_shift", Kind::number, "0.5", "how far odd rows move, in bricks"},
                   dimensions_key("2"),
                   {"variation", Kind::number, "0",
                    "each brick's colour is multiplied by 1 ± up to this", zero_to_one},
               } +
               Placement::keys("[4, 10, 8]")}};
}

}  // namespace veneer

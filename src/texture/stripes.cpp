#include "texture/box_filter.hpp"
#include "texture/pattern.hpp"

namespace veneer {
namespace {

class Stripes final : public Pattern {
 public:
  explicit Stripes(const Params& params)
      : Pattern(params), smoothness_(params.number("smoothness")) {}

  Coverage coverage(const Lookup& lookup) const override {
    return {box_filtered(lookup, 1, [&](const Vec3& p, const Vec3& box) {
      return two_shares(smoothness_ > 0 ? smooth_share(fract(p.x), box.x)
                                        : odd_share(2 * p.x, 2 * box.x));
    })};
  }

 private:
  Float smooth_share(Float x, Float width) const {
    const Float at_point = ease_cubic(progress(x, 0.5f)) - ease_cubic(progress(x, 1));
    const Float over_box = (integral(x + width * 0.5f) - integral(x - width * 0.5f)) / width;
    // Over a very narrow box the difference of integrals is mostly rounding error.
    return select(width > 5e-4f, saturate(over_box), at_point);
  }

  /// How far x is through the transition that ends at `end`.
  Float progress(Float x, float end) const { return saturate(1 + (x - end) / smoothness_); }

  /// Of the odd share, from 0 to x. The integral of 3t² − 2t³ is t³ − t⁴/2.
  Float integral(Float x) const {
    const Float within = fract(x);
    const auto step = [&](float end) {
      const Float t = progress(within, end);
      return smoothness_ * t * t * t * (1 - t * 0.5f) + max(within - end, 0);
    };
    return floor(x) * 0.5f + step(0.5f) - step(1);
  }

  float smoothness_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "stripes">() {
  return {
      construct<Stripes>,
      {.summary = "Bands across u, with hard or smooth edges.",
       .formula =
           "x = fract(u);  share of odd = smoothstep(0.5 − s, 0.5, x) − smoothstep(1 − s, 1, x)",
       .example = R"({"type": "stripes", "smoothness": 0.1, "scale": 8})",
       .keys =
           Keys{
               {"even", Kind::part, R"("#f0ead8")", "the first half of each period"},
               {"odd", Kind::part, R"("#b5342c")", "the second half of each period"},
               {"smoothness", Kind::number, "0",
                "the width of the blend between two stripes, as a fraction of the period; it is s "
                "in the formula",
                from_to(0, 0.5)},
           } +
           Placement::keys("6")}};
}

}  // namespace veneer

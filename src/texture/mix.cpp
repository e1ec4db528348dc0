#include "texture/pattern.hpp"

namespace veneer {
namespace {

class Mix final : public Pattern {
 public:
  explicit Mix(const Params& params) : Pattern(params), amount_(params.slot("amount")) {}

  Coverage coverage(const Lookup& lookup) const override {
    if (!lookup.filter || !veneer::has_spread(amount_) || amount_.texture->is_in_unit_range())
      return {two_shares(saturate(evaluate_number(amount_, lookup)))};
    Spread amounts;
    evaluate_spread(amount_, lookup, {points_of(lookup)}, amounts);
    return {two_shares(
        mean_over(lookup.points, [&](int point) { return saturate(luminance(amounts[point])); }))};
  }

 private:
  Slot amount_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "mix">() {
  return {
      construct<Mix>,
      {.summary = "Blends two textures or materials, by an amount that may be a texture itself.",
       .formula = "(1 − amount)·first + amount·second, with the amount kept within 0..1",
       .example = R"({"type": "mix", "first": {"type": "brick"}, "second": "#e4dccb",
 "amount": {"type": "noise", "octaves": 5, "scale": 2,
            "colors": [{"at": 0.5, "color": 0}, {"at": 0.53, "color": 1}]}})",
       .keys =
           Keys{
               {"first", Kind::part, "0", "what is shown where `amount` is 0"},
               {"second", Kind::part, "1", "what is shown where `amount` is 1"},
               {"amount", Kind::texture, "0.5", "the weight of `second` in the blend, from 0 to 1"},
           } +
           Placement::keys("1")}};
}

}  // namespace veneer

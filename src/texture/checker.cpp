#include "texture/box_filter.hpp"
#include "texture/pattern.hpp"

namespace veneer {
namespace {

class Checker final : public Pattern {
 public:
  explicit Checker(const Params& params)
      : Pattern(params), dimensions_(params.integer("dimensions")) {}

  Coverage coverage(const Lookup& lookup) const override {
    return {box_filtered(lookup, dimensions_, [&](const Vec3& p, const Vec3& box) {
      const Float odd = exclusive_or(odd_share(p.x, box.x), odd_share(p.y, box.y));
      return two_shares(dimensions_ == 3 ? exclusive_or(odd, odd_share(p.z, box.z)) : odd);
    })};
  }

 private:
  int dimensions_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "checker">() {
  return {
      construct<Checker>,
      {.summary = "Alternating squares, or cubes.",
       .formula = "odd where (⌊u⌋ + ⌊v⌋ [+ ⌊w⌋]) mod 2 is 1",
       .example = R"({"type": "checker", "even": "#e8e2d4", "odd": "#27323f", "scale": 8})",
       .keys =
           Keys{
               {"even", Kind::part, R"("#e8e4dc")", "the cell at the origin, and every other one"},
               {"odd", Kind::part, R"("#38383c")", "the cells between them"},
               dimensions_key("2"),
           } +
           Placement::keys("4")}};
}

}  // namespace veneer

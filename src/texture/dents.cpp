#include "noise/fractal.hpp"
#include "texture/field.hpp"

namespace veneer {
namespace {

class Dents final : public FieldTexture {
 public:
  explicit Dents(const Params& params)
      : FieldTexture(params, Space::solid, 2, hollows(params.number("sharpness"))),
        fractal_(params) {}

 private:
  static Profile hollows(float sharpness) {
    return {[=](Float x) { return 1 - pow(smoothstep(0.4f, 1.1f, x), sharpness); }};
  }

  Sample sample(const Vec3& p, const Footprint& footprint) const override {
    return {fractal_.mean(p, footprint) + 0.5f};
  }

  Fractal fractal_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "dents">() {
  return {construct<Dents>,
          {.summary =
               "A smooth surface with scattered hollows. Use it for `bump` as well as for colour.",
           .formula = "t = 1 − smoothstep(−0.1, 0.6, G(p))^sharpness",
           .example = R"({"type": "dents"})",
           .keys = Fractal::keys("3", "false", "0.3") +
                   Keys{{"sharpness", Kind::number, "1.5",
                         "larger values make the dents fewer and smaller", above_zero_to(100)}} +
                   FieldTexture::keys(R"(["#3c3f44", "#b9bdc4"])") + Placement::keys("9")}};
}

}  // namespace veneer

#include "noise/fractal.hpp"
#include "texture/field.hpp"

namespace veneer {
namespace {

class Stucco final : public FieldTexture {
 public:
  explicit Stucco(const Params& params)
      : FieldTexture(params, Space::solid, 2, trowelled(params.number("coverage"))),
        fractal_(params) {}

 private:
  /// Lumps of plaster, with their tops pressed flat.
  static Profile trowelled(float coverage) {
    const float edge = 0.8f - 0.6f * coverage;
    return {[=](Float x) { return 0.7f * smoothstep(edge - 0.07f, edge + 0.07f, x) + 0.3f * x; }};
  }

  Sample sample(const Vec3& p, const Footprint& footprint) const override {
    return {fractal_.mean(p, footprint) + 0.5f};
  }

  Fractal fractal_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "stucco">() {
  return {construct<Stucco>,
          {.summary = "Plaster with flat-topped lumps. Use it for `bump` as well as for colour.",
           .formula = "x = 0.5 + G(p);  e = 0.8 − 0.6·coverage;  t = 0.7·smoothstep(e − 0.07, e + "
                      "0.07, x) + 0.3·x",
           .example = R"({"type": "stucco"})",
           .keys = Fractal::keys("4", "false") +
                   Keys{{"coverage", Kind::number, "0.5", "how much of the wall is raised",
                         zero_to_one}} +
                   FieldTexture::keys(R"(["#bfb39c", "#ebe3d2"])") + Placement::keys("14")}};
}

}  // namespace veneer

#include "noise/fractal.hpp"
#include "noise/worley.hpp"
#include "texture/field.hpp"

namespace veneer {
namespace {

class Granite final : public FieldTexture {
 public:
  explicit Granite(const Params& params)
      : FieldTexture(params, Space::solid, 2),
        fractal_(params),
        roughness_(params.number("roughness")) {}

 private:
  static Float crystal(const Vec3& p) { return worley(p, 3, 1, 0).label; }

  Sample sample(const Vec3& p, const Footprint& footprint) const override {
    static const FieldStatistics crystals(crystal, 4096);
    const Moments g = fractal_.mean(p, footprint, 1.3f);
    const Vec3 ragged = p + Vec3f{1, -0.8f, 0.6f} * (g.mean * roughness_);
    const Moments mineral =
        crystals.blur(crystal(ragged), crystals.attenuation(extent2(footprint)));
    return {mineral * 0.8f + fractal_.as_level(g * 2) * 0.2f};
  }

  Fractal fractal_;
  float roughness_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "granite">() {
  return {construct<Granite>,
          {.summary = "Interlocking crystals of dark mica, grey quartz and pink feldspar.",
           .formula =
               "g = G(1.3·p);  c = the label of the Worley cell at p + roughness·g·(1, −0.8, 0.6)\n"
               "t = 0.8·c + 0.2·(2g if absolute, else 0.5 + g)",
           .example = R"({"type": "granite"})",
           .keys = Fractal::keys("3", "false", "0.6") +
                   Keys{{"roughness", Kind::number, "1.2", "how ragged the crystals' edges are",
                         from_to(0, 4)}} +
                   FieldTexture::keys(
                       R"([{"at": 0.18, "color": "#1c1b1d"}, {"at": 0.27, "color": "#6f6c6c"}, )"
                       R"({"at": 0.42, "color": "#a9a4a0"}, {"at": 0.55, "color": "#bd9686"}, )"
                       R"({"at": 0.72, "color": "#d2b3a3"}, {"at": 0.88, "color": "#e6e0d8"}])") +
                   Placement::keys("36")}};
}

}  // namespace veneer

#include "noise/fractal.hpp"
#include "texture/field.hpp"

namespace veneer {
namespace {

class NoiseTexture final : public FieldTexture {
 public:
  explicit NoiseTexture(const Params& params)
      : FieldTexture(params, Space::solid, 1), fractal_(params), warp_(params.integer("warp")) {}

 private:
  Sample sample(const Vec3& p, const Footprint& footprint) const override {
    Moments g = fractal_.mean(p, footprint);
    for (int i = 0; i < warp_; ++i) {
      // Where g varies within the footprint, it smears the next lookup along (1, 1, 1).
      Footprint smeared = footprint;
      smeared.minor = Vec3::all(sqrt(dot(footprint.minor, footprint.minor) / 3 + 12 * g.variance));
      g = fractal_.mean(p + Vec3::all(g.mean), smeared);
    }
    return {fractal_.as_level(g)};
  }

  Fractal fractal_;
  int warp_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "noise">() {
  return {
      construct<NoiseTexture>,
      {.summary = "Plain or fractal noise, with optional domain warping.",
       .formula = "G(p) = F(p)/Σgainⁱ;  g = G(p), then `warp` times g = G(p + (g, g, g))\n"
                  "t = g if absolute, else 0.5 + 0.5·g",
       .example = R"({"type": "noise", "octaves": 5, "warp": 2, "scale": 3,
 "colors": [{"at": 0.3, "color": "#0c2a43"}, {"at": 0.5, "color": "#3f9b9b"},
            {"at": 0.7, "color": "#f6e7c1"}]})",
       .keys =
           Fractal::keys("1", "false") +
           Keys{
               {"warp", Kind::integer, "0",
                "how many times the noise is used to displace its own coordinates (domain warping)",
                from_to(0, 8)}} +
           FieldTexture::keys("[0, 1]") + Placement::keys("8")}};
}

}  // namespace veneer

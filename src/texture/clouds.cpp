#include "noise/fractal.hpp"
#include "texture/field.hpp"

namespace veneer {
namespace {

class Clouds final : public FieldTexture {
 public:
  explicit Clouds(const Params& params)
      : FieldTexture(params, Space::solid, 2),
        fractal_(params),
        cover_(params.number("cover")),
        drift_((params.vector("wind") * params.surroundings().time).as<float>()) {}

 private:
  Sample sample(const Vec3& p, const Footprint& footprint) const override {
    return {fractal_.mean(p - drift_, footprint) * 1.5f + cover_};
  }

  Fractal fractal_;
  float cover_;
  Vec3f drift_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "clouds">() {
  return {
      construct<Clouds>,
      {.summary = "Clouds in a blue sky, which drift and change with `time`.",
       .formula = "t = cover + 1.5·G(p − wind·time)",
       .example = R"({"type": "clouds"})",
       .keys =
           Fractal::keys("7", "false", "0.55", "0.1") +
           Keys{
               {"cover", Kind::number, "0.5",
                "the amount of cloud, from a clear sky at 0 to an overcast one at 1", zero_to_one},
               {"wind", Kind::point, "[0.3, 0, 0]", "how far the clouds move in one unit of time"},
           } +
           FieldTexture::keys(
               R"([{"at": 0.46, "color": "#4a86cf"}, {"at": 0.56, "color": "#a9c6e8"}, )"
               R"({"at": 0.7, "color": "#fbfbfd"}, {"at": 1, "color": "#c5cbd8"}])") +
           Placement::keys("3")}};
}

}  // namespace veneer

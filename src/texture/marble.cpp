#include "noise/fractal.hpp"
#include "texture/field.hpp"

namespace veneer {
namespace {

class Marble final : public FieldTexture {
 public:
  explicit Marble(const Params& params)
      : FieldTexture(params, Space::solid, std::max(0.3f, 2 * params.number("frequency")),
                     veins(params.number("sharpness"))),
        fractal_(params),
        frequency_(params.number("frequency")),
        distortion_(params.number("distortion")),
        phase_(params.number("phase")) {}

 private:
  static Profile veins(float sharpness) {
    const auto level = [=](Float x) {
      const Float wave = 0.5f + 0.5f * cos(x);
      return sharpness == 1 ? wave : pow(wave, sharpness);
    };
    return {level, 0, 2 * pi, true};
  }

  Sample sample(const Vec3& p, const Footprint& footprint) const override {
    const Moments u = linear_moments(p.x, footprint.width_along({1, 0, 0}));
    return {u + phase_ + fractal_.sum(p, footprint, frequency_) * distortion_};
  }

  Fractal fractal_;
  float frequency_;
  float distortion_;
  float phase_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "marble">() {
  return {
      construct<Marble>,
      {.summary = "Layers of stone, folded by turbulence.",
       .formula = "t = (0.5 + 0.5·cos(u + phase + distortion·F(p·frequency)))^sharpness",
       .example = R"({"type": "marble"})",
       .keys = Fractal::keys("7", "true") +
               Keys{
                   {"frequency", Kind::number, "0.16",
                    "the frequency of the turbulence; larger values make it finer relative to the "
                    "layers",
                    not_negative},
                   {"distortion", Kind::number, "6.5", "how far the turbulence folds the layers"},
                   {"phase", Kind::number, "0", "slides the layers along u, in radians"},
                   {"sharpness", Kind::number, "1",
                    "larger values narrow the bands that take their colour from the high end of "
                    "`colors`",
                    from_to(0, 1000)},
               } +
               FieldTexture::keys(
                   R"([{"at": 0, "color": "#70747c"}, {"at": 0.02, "color": "#a0a3a8"}, )"
                   R"({"at": 0.14, "color": "#cbccce"}, {"at": 0.5, "color": "#e4e3e0"}, )"
                   R"({"at": 1, "color": "#f3f1ec"}])") +
               Placement::keys("10"),
       .presets = {
           {"nero", R"({"colors": [{"at": 0, "color": "#e6e0d2"}, )"
                    R"({"at": 0.004, "color": "#8d887e"}, {"at": 0.03, "color": "#34322f"}, )"
                    R"({"at": 1, "color": "#121214"}]})"},
           {"verde", R"({"distortion": 9, "gain": 0.58, "colors": [{"at": 0, "color": "#cfe0d2"}, )"
                     R"({"at": 0.02, "color": "#6c9a82"}, {"at": 0.25, "color": "#27584a"}, )"
                     R"({"at": 1, "color": "#0f2c26"}]})"},
           {"rosso", R"({"distortion": 8, "gain": 0.58, "colors": [{"at": 0, "color": "#f0e2d2"}, )"
                     R"({"at": 0.02, "color": "#cf9a82"}, {"at": 0.25, "color": "#a4523e"}, )"
                     R"({"at": 1, "color": "#702a24"}]})"},
       }}};
}

}  // namespace veneer

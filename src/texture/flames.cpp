#include "noise/fractal.hpp"
#include "texture/field.hpp"

namespace veneer {
namespace {

class Flames final : public FieldTexture {
 public:
  explicit Flames(const Params& params)
      : FieldTexture(params, Space::surface, 8),
        fractal_(params),
        distortion_(params.number("distortion")),
        risen_(static_cast<float>(params.get<double>("rise") * params.surroundings().time)) {
    seed_shift_ = scaling({Seed::reach, 0, Seed::reach}).as<float>();  // it still burns from v = 0
  }

 private:
  Sample sample(const Vec3& p, const Footprint& footprint) const override {
    const Vec3 rising{p.x, p.y - risen_, p.z + 0.37f};
    const Float sway = sway_.sum(rising, footprint, Vec3f{2.5f, 3.5f, 2.5f}).mean * 0.16f * p.y;
    const Moments tongues = fractal_.sum(rising + Vec3{sway, 0, 0}, footprint, Vec3f{7, 1.8f, 7});
    const Moments heat =
        linear_moments(1.05f - 1.25f * p.y, 1.25f * footprint.width_along({0, 1, 0}));
    return {heat + tongues * (distortion_ * (0.35f + saturate(p.y)))};
  }

  Fractal fractal_;
  Fractal sway_{Fractal::Settings{.octaves = 2}};
  float distortion_;
  float risen_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "flames">() {
  return {
      construct<Flames>,
      {.summary = "Fire that burns upward from v = 0 and rises with `time`. Use it for `emission`.",
       .formula = "t = 1.05 − 1.25·v + distortion·(0.35 + v)·F(q)\n"
                  "q is p, lowered by rise·time, swayed by noise and multiplied by (7, 1.8, 7)",
       .example = R"({"type": "flames"})",
       .keys = Fractal::keys("4", "false", "0.5", "0.8") +
               Keys{
                   {"distortion", Kind::number, "0.6",
                    "the strength of the noise, which sets how far the tongues of flame reach"},
                   {"rise", Kind::number, "0.7", "how far the fire climbs in one unit of time"},
               } +
               FieldTexture::keys(
                   R"([{"at": 0.2, "color": 0}, {"at": 0.3, "color": "#7a1204"}, )"
                   R"({"at": 0.48, "color": "#e5500a"}, {"at": 0.72, "color": "#ffb02a"}, )"
                   R"({"at": 1, "color": "#fff6cf"}])") +
               Placement::keys("1")}};
}

}  // namespace veneer

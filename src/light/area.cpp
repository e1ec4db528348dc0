#include "light/local_light.hpp"

namespace veneer {
namespace {

class AreaLight final : public LocalLight {
 public:
  explicit AreaLight(const Params& params)
      : LocalLight(params, params.integer("samples")),
        panel_{params.vector("u").as<float>(),
               params.vector("v").as<float>(),
               {0, 0, 0},
               place(params, "origin")} {}

  bool is_random() const override { return true; }
  LightSample sample(const Receiver& receiver, const Vec3& random) const override {
    return sample_from(panel_.point(random), receiver.position);
  }

  std::optional<LightBounds> bounds() const override {
    return bounds_within(Bounds{{0, 0, 0}, {1, 1, 0}}.transformed(panel_.as<double>()));
  }

 private:
  Affine<float> panel_;
};

}  // namespace

template <>
Type<Light> declare<Light, "area">() {
  return {construct<AreaLight>,
          {.summary = "An invisible parallelogram that casts soft shadows. It acts as a point "
                      "light spread evenly over that area.",
           .example = R"({"type": "area", "origin": [3, 7, 3], "u": [3, 0, 0], "v": [0, 0, 3]})",
           .keys =
               Keys{
                   {"origin", Kind::point, required, "one corner of the parallelogram"},
                   {"u", Kind::direction, required, "the first edge from `origin`, as a vector"},
                   {"v", Kind::direction, required, "the second edge from `origin`, as a vector"},
                   Light::samples_key(),
               } +
               LocalLight::keys()}};
}

}  // namespace veneer

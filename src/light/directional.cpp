#include "light/light.hpp"

namespace veneer {
namespace {

class DirectionalLight final : public Light {
 public:
  explicit DirectionalLight(const Params& params)
      : Light(params), to_light_((-normalize(params.vector("direction"))).as<float>()) {}

  LightSample sample(const Vec3& /*point*/, const Vec3& /*random*/) const override {
    return {broadcast(to_light_), color()};
  }

 private:
  Vec3f to_light_;
};

}  // namespace

template <>
Type<Light> declare<Light, "directional">() {
  return {
      construct<DirectionalLight>,
      {.summary = "Parallel light from far away, like the sun's.",
       .example = R"({"type": "directional", "direction": [-1, -2, -1]})",
       .keys = Keys{{"direction", Kind::direction, required, "the way that the light travels"}} +
               Light::keys()}};
}

}  // namespace veneer

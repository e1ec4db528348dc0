#include "light/light.hpp"

namespace veneer {

Keys Light::keys() {
  return {
      {"color", Kind::color, "1", "the light's colour"},
      {"intensity", Kind::number, "1", "multiplies the colour", not_negative},
  };
}

Light::Light(const Params& params, int samples)
    : type_(params.type()),
      color_((params.vector("color") * params.get<double>("intensity")).as<float>()),
      samples_(samples) {}

Keys LocalLight::keys() {
  return Light::keys() + Keys{choice("falloff", R"("none")", "how it dims with distance",
                                     {"none", "inverse_square"})};
}

LocalLight::LocalLight(const Params& params, int samples)
    : Light(params, samples), falloff_(params.chosen<Falloff>("falloff")) {}

}  // namespace veneer

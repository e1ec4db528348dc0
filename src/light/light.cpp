#include "light/light.hpp"

namespace veneer {

Keys Light::keys() {
  return {
      {"color", Kind::color, "1", "the light's colour"},
      {"intensity", Kind::number, "1", "multiplies the colour", not_negative},
  };
}

Key Light::samples_key() {
  return {"samples", Kind::integer, "8",
          "the number of shadow rays for each pixel sample, if the light casts soft shadows; the "
          "`path` integrator always takes one",
          from_to(1, 1024)};
}

Vec3f Light::color_in(const Params& params) {
  return (params.vector("color") * params.get<double>("intensity")).as<float>();
}

}  // namespace veneer

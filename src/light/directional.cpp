#include "light/directional.hpp"

namespace veneer {

DirectionalLight::DirectionalLight(std::string_view type, const Vec3d& to_light, const Vec3f& color,
                                   double degrees, int samples)
    : Light(type, degrees > 0 ? samples : 1),
      to_light_(normalize(to_light).as<float>()),
      color_(color),
      versine_(static_cast<float>(2 * std::pow(std::sin(degrees * std::numbers::pi / 720), 2))) {}

DirectionalLight::DirectionalLight(const Params& params)
    : DirectionalLight(params.type(), -params.vector("direction"), color_in(params),
                       params.get<double>("angle"), params.integer("samples")) {}

LightSample DirectionalLight::sample(const Receiver& /*receiver*/, const Vec3& random) const {
  LightSample light{broadcast(to_light_), broadcast(color_)};
  if (is_random()) soften(light, {versine_}, random);
  return light;
}

Color DirectionalLight::radiance(const Vec3& direction) const {
  // The chord between unit vectors θ apart is √(2·versine θ).
  const Vec3 chord = direction - to_light_;
  return only(dot(chord, chord) < 2 * versine_,
              broadcast(color_) / max(Cone{versine_}.sine2(), 1e-12f));
}

template <>
Type<Light> declare<Light, "directional">() {
  return {construct<DirectionalLight>,
          {.summary = "Parallel light from far away, like the sun's.",
           .example = R"({"type": "directional", "direction": [-1, -2, -1]})",
           .keys = Keys{{"direction", Kind::direction, required,
                         "the direction in which the light travels"},
                        {"angle", Kind::number, "0",
                         "the light's angular diameter in degrees, which is 0.53 for the sun; "
                         "larger values make shadows softer",
                         from_to(0, 180)},
                        Light::samples_key()} +
                   Light::keys()}};
}

}  // namespace veneer

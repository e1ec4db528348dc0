#include "light/local_light.hpp"

namespace veneer {

Keys LocalLight::keys() {
  return Light::keys() +
         Keys{
             {"falloff",
              Kind::choice_or_triple,
              R"("none")",
              "how the light dims with distance d; three numbers [c, l, q] multiply it by 1/(c + "
              "l·d + q·d²)",
              not_negative,
              {"none", "inverse_square"}},
             {"falloff_limit", Kind::number, no_default,
              "an upper limit on the `falloff` factor; 1 keeps it from brightening nearby surfaces",
              positive},
             {"range", Kind::number, no_default,
              "the distance at which the light fades to nothing; at distance d it is also "
              "multiplied by 1 − (d/range)⁴",
              positive}};
}

LocalLight::LocalLight(const Params& params, int samples)
    : Light(params.type(), samples),
      color_(color_in(params)),
      falloff_limit_(static_cast<float>(params.find<double>("falloff_limit").value_or(infinity))),
      per_range_(params.has("range") ? 1 / params.number("range") : 0) {
  if (params.holds<Choices>("falloff")) {
    falloff_ = params.chosen<Falloff>("falloff");
    if (falloff_ == Falloff::inverse_square) constants_ = {0, 0, 1};
    return;
  }
  constants_ = params.vector("falloff").as<float>();
  if (largest(constants_) < 1 / largest_number) {
    throw KeyError(
        "falloff",
        R"("falloff" [c, l, q] divides by c + l·d + q·d², so they cannot all be 0; for no falloff write [1, 0, 0])");
  }
}

LightBounds LocalLight::bounds_within(const Bounds& box) const {
  const auto [c, l, q] = constants_.as<double>();
  const double strength = largest(abs(color_));
  // Until q·d² takes over the light hardly dims, just as if it were spread that far.
  const double reach = q > 0 ? std::sqrt(c / q) + l / (2 * q) : largest_number;
  if (reach >= largest_number)
    return {.box = box, .power = strength / (c + l), .has_falloff = false};
  return {.box = {box.low - Vec3d::all(reach), box.high + Vec3d::all(reach)},
          .power = strength / q};
}

Keys Bulb::keys() {
  return Keys{{"radius", Kind::number, "0",
               "the radius of the light's sphere; larger values make shadows softer", not_negative},
              samples_key()} +
         LocalLight::keys();
}

Bulb::Bulb(const Params& params)
    : LocalLight(params, params.number("radius") > 0 ? params.integer("samples") : 1),
      position_(place(params, "position")),
      radius_(params.number("radius")) {}

std::optional<LightBounds> Bulb::bounds() const {
  return bounds_within(
      Bounds::around_origin(Vec3d::all(radius_)).transformed(translation(position_.as<double>())));
}

LightSample Bulb::spread_over_ball(LightSample light, const Vec3& point, const Vec3& random) const {
  const Float distance = length(position_ - point);
  // sin² θ is (radius/distance)², but levels off smoothly, so that a surface that cuts through the
  // ball shows no ring there.
  const Float ratio2 = min(square(radius_ / distance), 100);
  const Float sine2 = saturate(ratio2 / sqrt(sqrt(1 + square(square(ratio2)))));
  const Cone cone = Cone::of_sine2(sine2);
  const Cone rim = cone.through_sample(random);
  soften(light, cone, random);
  light.source =
      point + light.direction * (distance * (rim.cosine() - sqrt(max(sine2 - rim.sine2(), 0))));
  return light;
}

}  // namespace veneer

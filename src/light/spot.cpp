#include "light/local_light.hpp"

namespace veneer {
namespace {

Vec3d aim_of_spot(const Params& params) {
  if (params.has("direction") == params.has("look_at")) {
    throw KeyError("look_at", R"(a spot light needs just one of "direction" and "look_at")");
  }
  if (params.has("direction")) return params.vector("direction");
  const Vec3d aim = params.vector("look_at") - params.vector("position");
  if (length(aim) == 0) throw KeyError("look_at", R"("look_at" is the light's own position)");
  return aim;
}

class SpotLight final : public Bulb {
 public:
  explicit SpotLight(const Params& params)
      : Bulb(params),
        aim_(normalize(aim_of_spot(params)).as<float>()),
        outer_(params.number("angle") * pi / 180),
        inner_(outer_ * (1 - params.number("softness"))) {}

  LightSample sample(const Receiver& receiver, const Vec3& random) const override {
    LightSample light = from_center(receiver.position);
    const Float angle = atan2(length(cross(light.direction, aim_)), -dot(light.direction, aim_));
    light.color *= 1 - smoothstep(inner_, outer_, angle);
    if (is_random()) light = spread_over_ball(light, receiver.position, random);
    return light;
  }

  std::optional<LightBounds> bounds() const override {
    std::optional<LightBounds> bounds = Bulb::bounds();
    if (outer_ < pi / 2) bounds->normal = aim_.as<double>();
    return bounds;
  }

 private:
  Vec3f aim_;
  float outer_;
  float inner_;
};

}  // namespace

template <>
Type<Light> declare<Light, "spot">() {
  return {
      construct<SpotLight>,
      {.summary = "A point light that shines in a cone.",
       .formula = "C·(1 − smoothstep(angle·(1 − softness), angle, the angle from the axis))",
       .example = R"({"type": "spot", "position": [2, 6, 3], "look_at": [0, 0, 0], "angle": 20})",
       .keys =
           Keys{
               {"position", Kind::point, required, "the light's position"},
               {"look_at", Kind::point, no_default, "the point at which it is aimed"},
               {"direction", Kind::direction, no_default,
                "the direction in which it is aimed; give either this or `look_at`"},
               {"angle", Kind::number, "30",
                "the angle from the cone's axis to its edge, in degrees", above_zero_to(180)},
               {"softness", Kind::number, "0.25",
                "the fraction of `angle` over which the light fades out toward the edge",
                zero_to_one},
           } +
           Bulb::keys()}};
}

}  // namespace veneer

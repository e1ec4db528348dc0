#include "light/local_light.hpp"

namespace veneer {
namespace {

class PointLight final : public Bulb {
 public:
  using Bulb::Bulb;

  LightSample sample(const Receiver& receiver, const Vec3& random) const override {
    if (!is_random()) return from_center(receiver.position);
    return spread_over_ball(from_center(receiver.position), receiver.position, random);
  }
};

}  // namespace

template <>
Type<Light> declare<Light, "point">() {
  return {
      construct<PointLight>,
      {.summary = "A light that shines in all directions from one point. It casts hard shadows "
                  "unless it has a `radius`.",
       .example = R"({"type": "point", "position": [5, 8, 6], "color": 0.9})",
       .keys = Keys{{"position", Kind::point, required, "the light's position"}} + Bulb::keys()}};
}

}  // namespace veneer

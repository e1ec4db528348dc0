#include "light/light.hpp"

namespace veneer {
namespace {

class PointLight final : public LocalLight {
 public:
  explicit PointLight(const Params& params)
      : LocalLight(params), position_(place(params, "position")) {}

  LightSample sample(const Vec3& point, const Vec3& /*random*/) const override {
    return sample_from(broadcast(position_), point);
  }

 private:
  Vec3f position_;
};

}  // namespace

template <>
Type<Light> declare<Light, "point">() {
  return {construct<PointLight>,
          {.summary = "Shines every way from one point, and casts hard shadows.",
           .example = R"({"type": "point", "position": [5, 8, 6], "color": 0.9})",
           .keys = Keys{{"position", Kind::point, required, "where it is"}} + LocalLight::keys()}};
}

}  // namespace veneer

#include "texture/field.hpp"

namespace veneer {
namespace {

class Gradient final : public FieldTexture {
 public:
  explicit Gradient(const Params& params)
      : FieldTexture(params, Space::surface, 1),
        direction_(params.chosen<Direction>("direction")) {}

 private:
  enum class Direction { u, v, w, radial };

  Sample sample(const Vec3& p, const Footprint& footprint) const override {
    const auto along = [&](const Vec3& from_start, const Vec3& unit) {
      return Sample{linear_moments(dot(from_start, unit), footprint.width_along(unit))};
    };
    if (direction_ != Direction::radial) {
      const auto on = [&](Direction axis) { return direction_ == axis ? 1.0f : 0.0f; };
      return along(p, {on(Direction::u), on(Direction::v), on(Direction::w)});
    }
    const Vec3 from_middle{p.x - 0.5f, p.y - 0.5f, 0};
    return along(from_middle, normalize_or(from_middle, {1, 0, 0}) * 2.0f);
  }

  Direction direction_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "gradient">() {
  return {
      construct<Gradient>,
      {.summary = "A ramp of colours along one coordinate, or outward from the middle.",
       .formula = "t = u, v or w;  or t = 2·‖(u, v) − (0.5, 0.5)‖ (radial)",
       .example =
           R"({"type": "gradient", "direction": "v", "colors": ["#f7c873", "#d9587a", "#27306b"]})",
       .keys = Keys{choice("direction", R"("u")",
                           "the direction in which t, the position in `colors`, grows",
                           {"u", "v", "w", "radial"})} +
               ColorRamp::keys("[0, 1]") + Placement::keys("1")}};
}

}  // namespace veneer

// The clear sky of Preetham, Shirley and Smits, "A Practical Analytic Model for Daylight" (1999).

#include "light/environment.hpp"

namespace veneer {
namespace {

/// The luminance, in kcd/m², that shows as 1. A white floor under a high sun is then just white.
constexpr double white_luminance = 36;
/// Of a white surface that faces the sun above the air: 128 klx over π.
constexpr double unveiled_sun_luminance = 128 / std::numbers::pi;

/// What the air lets through from the sun, by Rayleigh scattering and Ångström's haze formula.
Vec3d sunlight(double degrees_from_zenith, double turbidity) {
  const double air_mass = 1 / (std::cos(degrees_from_zenith * std::numbers::pi / 180) +
                               0.15 * std::pow(93.885 - degrees_from_zenith, -1.253));
  const double haze = 0.04608 * turbidity - 0.04586;
  const auto passed = [&](double microns) {
    return std::exp(-air_mass *
                    (0.008735 * std::pow(microns, -4.08) + haze * std::pow(microns, -1.3)));
  };
  return Vec3d{passed(0.61), passed(0.55), passed(0.465)} *
         (unveiled_sun_luminance / white_luminance);
}

/// Each Vec here holds the luminance Y and the chromaticities x and y.
class SkyTexture final : public Texture {
 public:
  SkyTexture(const Vec3d& to_sun, double turbidity, const Vec3d& direct, const Vec3d& ground)
      : Texture("sky", {}), to_sun_(to_sun.as<float>()) {
    const auto linear = [&](const Vec3d& slope, const Vec3d& base) {
      return (slope * turbidity + base).as<float>();
    };
    a_ = linear({0.1787, -0.0193, -0.0167}, {-1.4630, -0.2592, -0.2608});
    b_ = linear({-0.3554, -0.0665, -0.0950}, {0.4275, 0.0008, 0.0092});
    c_ = linear({-0.0227, -0.0004, -0.0079}, {5.3251, 0.2125, 0.2102});
    d_ = linear({0.1206, -0.0641, -0.0441}, {-2.5771, -0.8989, -1.6537});
    e_ = linear({-0.0670, -0.0033, -0.0109}, {0.3703, 0.0452, 0.0529});
    const Vec3f overhead = in_lane(perez({0, 1, 0}), 0);
    scale_ = at_zenith(std::acos(to_sun.y), turbidity).as<float>() *
             Vec3f{1 / overhead.x, 1 / overhead.y, 1 / overhead.z};
    ground_ = (ground * (direct * to_sun.y + light_on_floor())).as<float>();
  }

 private:
  static Vec3d at_zenith(double sun_angle, double turbidity) {
    const auto cubic = [&](double c3, double c2, double c1, double c0) {
      return ((c3 * sun_angle + c2) * sun_angle + c1) * sun_angle + c0;
    };
    const Vec3d powers{turbidity * turbidity, turbidity, 1};
    const double chi = (4.0 / 9 - turbidity / 120) * (std::numbers::pi - 2 * sun_angle);
    return {((4.0453 * turbidity - 4.9710) * std::tan(chi) - 0.2155 * turbidity + 2.4192) /
                white_luminance,
            dot(powers, Vec3d{cubic(0.00165, -0.00374, 0.00208, 0),
                              cubic(-0.02902, 0.06377, -0.03202, 0.00394),
                              cubic(0.11693, -0.21196, 0.06052, 0.25885)}),
            dot(powers, Vec3d{cubic(0.00275, -0.00610, 0.00316, 0),
                              cubic(-0.04214, 0.08970, -0.04153, 0.00515),
                              cubic(0.15346, -0.26756, 0.06669, 0.26688)})};
  }

  /// (1 + A·e^(B/cos θ))·(1 + C·e^(D·γ) + E·cos² γ), at θ from the zenith and γ from the sun.
  Vec3 perez(const Vec3& direction) const {
    const Float secant = 1 / max(direction.y, 1e-3f);
    const Float cosine = dot(direction, to_sun_);
    const Float angle = atan2(length(cross(direction, to_sun_)), cosine);
    const auto of = [&](float Vec3f::*part) {
      return (1 + a_.*part * exp(b_.*part * secant)) *
             (1 + c_.*part * exp(d_.*part * angle) + e_.*part * square(cosine));
    };
    return {of(&Vec3f::x), of(&Vec3f::y), of(&Vec3f::z)};
  }

  Color above_horizon(const Vec3& direction) const {
    const auto [brightness, x, y] = perez(direction) * scale_;
    const Affine<float> xyz_to_srgb{
        {3.2406f, -0.9689f, 0.0557f}, {-1.5372f, 1.8758f, -0.2040f}, {-0.4986f, 0.0415f, 1.0570f}};
    return xyz_to_srgb.vector(Vec3{x, y, 1 - x - y} * (brightness / y));
  }

  /// What a white floor shows under the sky alone, by the midpoint rule.
  Vec3d light_on_floor() const {
    constexpr int side = 32;
    Vec3d sum{0, 0, 0};
    for (int first = 0; first < side * side; first += lanes) {
      const Float index = to_float(lane_numbers() + first);
      const Vec3 cell{fract((index + 0.5f) / side), (floor(index / side) + 0.5f) / side, 0};
      const Color color = above_horizon(cosine_weighted({0, 1, 0}, cell));
      for (int lane = 0; lane < lanes; ++lane) sum += in_lane(color, lane).as<double>();
    }
    return sum / double{side * side};
  }

  Color color_at(const Lookup& lookup) const override {
    const Vec3& direction = lookup.surface->normal;
    // Distant ground fades into the haze.
    return mix(above_horizon(direction), broadcast(ground_), smoothstep(0, 0.03f, -direction.y));
  }

  Vec3f to_sun_;
  Vec3f a_{}, b_{}, c_{}, d_{}, e_{};
  Vec3f scale_{};
  Vec3f ground_{};
};

LightPtr make_sky(const Params& params) {
  const double elevation = params.get<double>("elevation");
  const double turbidity = params.get<double>("turbidity");
  const Vec3d to_sun = rotation(elevation, {1, 0, 0})
                           .then(rotation(-params.get<double>("azimuth"), {0, 1, 0}))
                           .vector(Vec3d{0, 0, -1});
  const Vec3d direct = sunlight(90 - elevation, turbidity) * params.get<double>("sun_intensity");
  const double degrees = params.get<double>("sun_angle");
  const int samples = params.integer("samples");
  Environment::Look look;
  look.intensity = params.number("intensity");
  look.visible = params.flag("visible");
  look.color.key = "color";
  look.color.texture =
      std::make_shared<SkyTexture>(to_sun, turbidity, direct, params.vector("ground"));
  look.sun = std::make_shared<DirectionalLight>("sun", to_sun, direct.as<float>() * look.intensity,
                                                degrees, samples);
  return std::make_shared<Environment>(params.type(), std::move(look), samples);
}

}  // namespace

template <>
Type<Light> declare<Light, "sky">() {
  return {make_sky,
          {.summary = "Daylight from a clear sky and its sun, by Preetham's model. A white floor "
                      "under a high sun has a brightness of about 1.",
           .example = R"({"type": "sky", "elevation": 35, "azimuth": 120})",
           .keys =
               Keys{
                   {"elevation", Kind::number, "45",
                    "the sun's angle above the horizon, in degrees", from_to(0, 90)},
                   {"azimuth", Kind::number, "135",
                    "the sun's compass bearing in degrees: 0 is −z, 90 is +x and 180 is +z"},
                   {"turbidity", Kind::number, "2",
                    "the haziness of the air: 2 is very clear, and 6 is hazy", from_to(2, 10)},
                   {"sun_angle", Kind::number, "0.53",
                    "the sun's angular diameter in degrees; larger values make shadows softer",
                    from_to(0, 180)},
                   {"sun_intensity", Kind::number, "1",
                    "multiplies the sun's brightness but not the sky's; 0 removes the sun",
                    not_negative},
                   {"ground", Kind::color, "0.3", "the colour of the land below the horizon",
                    zero_to_one},
               } +
               Environment::keys()}};
}

}  // namespace veneer

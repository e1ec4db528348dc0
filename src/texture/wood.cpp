#include "noise/fractal.hpp"
#include "texture/field.hpp"

namespace veneer {
namespace {

enum class Cut { log, flat, quarter, rift, rotary };

/// Where a board lies in the log. The board's face is w = 0, with the grain along v.
Affine<float> board_in_log(Cut cut) {
  constexpr float depth = 45;  // about fourteen rings
  switch (cut) {
    // Along the rings, and a little off the trunk's line, which draws them out into arches.
    case Cut::flat: return {.y = {0, 1, 0.16f}, .offset = {-12, 0, depth}};
    case Cut::quarter: return {.offset = {4 * depth, 0, 0}};
    case Cut::rift: return {.offset = {4 * depth, 0, 4 * depth}};
    // Peeled: far from the pith the face follows one ring, and only the flaws cross it.
    case Cut::rotary:
      return {.x = {1.6f, 0, 0.12f}, .y = {0, 0.6f, 0}, .offset = {0, 0, 40 * depth}};
    default: return {};
  }
}

class Wood final : public FieldTexture {
 public:
  explicit Wood(const Params& params)
      : FieldTexture(params, Space::solid, 0.7f, rings(params.number("sharpness"))),
        to_log_(board_in_log(params.chosen<Cut>("cut"))),
        fractal_(params),
        frequency_(params.number("frequency")),
        distortion_(params.number("distortion")),
        wobble_(params.number("wobble")),
        curl_(params.number("curl")),
        grain_(params.number("grain")),
        rays_(params.number("rays")) {
    // Another piece comes from farther along the trunk, and a board also from a little to one side.
    const double aside = params.chosen<Cut>("cut") == Cut::log ? 0 : 12;
    seed_shift_ =
        scaling({aside, 900, aside}).then(inverse(to_log_.as<double>()).value()).as<float>();
  }

  bool is_in_unit_range() const override { return false; }

 private:
  static Profile rings(float sharpness) {
    return {[=](Float x) { return pow(abs(cos(x)), sharpness); }, 0, pi, true};
  }

  Sample sample(const Vec3& board_point, const Footprint& board_footprint) const override {
    const Vec3 p = to_log_.point(board_point);
    Footprint footprint;
    footprint.major = to_log_.vector(board_footprint.major);
    footprint.minor = to_log_.vector(board_footprint.minor);

    const Vec3 from_pith = Vec3{p.x, 0, p.z} + wandering(p.y);
    const Float radius = length(from_pith);
    const Float across_rings = footprint.width_along(normalize_or(from_pith, {1, 0, 0}));
    Sample result{linear_moments(radius, across_rings) +
                  fractal_.sum(p, footprint, frequency_) * distortion_};
    if (wobble_ > 0) result.x = result.x + unevenness(radius, p, footprint) * wobble_;
    if (curl_ > 0) {
      // Fibres that ripple along the trunk bend the rings, and catch the light in bands.
      const Moments ripple = smooth_.sum(p, footprint, Vec3f{0.06f, 0.55f, 0.06f}) * curl_;
      result.x = result.x + ripple * 0.7f;
      result.brightness *= max(1 + 0.55f * ripple.mean, 0);
    }
    if (grain_ > 0) {
      const Float fibres = fibres_.sum(p, footprint, Vec3f{1.9f, 0.07f, 1.9f}).mean;
      result.brightness *= max(1 + 0.6f * grain_ * fibres, 0);
    }
    if (rays_ > 0) result.brightness *= 1 + 0.6f * rays_ * ray_flecks(from_pith, p.y, footprint);
    return result;
  }

  /// How far the pith strays from the axis at a height.
  Vec3 wandering(Float height) const {
    if (wobble_ == 0) return Vec3::all(0);
    const auto stray = [&](float row) {
      return noise(NoiseKind::perlin, {row, height * 0.02f + 0.4f, 0.3f});
    };
    return Vec3{stray(0.6f), 0, stray(7.3f)} * (6 * wobble_);
  }

  /// Good years and bad ones space the rings unevenly, and the trunk is not quite round.
  Moments unevenness(Float radius, const Vec3& p, const Footprint& footprint) const {
    const Float years = noise(NoiseKind::perlin, {radius * 0.09f, 0.37f, 0.61f});
    return smooth_.sum(p, footprint, Vec3f{0.05f, 0.018f, 0.05f}) * 5 + years * 4.5f;
  }

  /// Rays are thin sheets that stand out from the pith: broad flakes on a quarter-sawn face,
  /// and short dashes on a flat one. 1 on a ray, 0 between them.
  Float ray_flecks(const Vec3& from_pith, Float height, const Footprint& footprint) const {
    constexpr float mean = 0.12f;
    const Float radius = length(from_pith);
    const Float arc = atan2(from_pith.z, from_pith.x) * max(length(broadcast(to_log_.offset)), 30);
    const Float sheet = noise(NoiseKind::perlin, {arc * 1.7f + radius * 0.05f,
                                                  height * 0.45f + radius * 0.12f, radius * 0.14f});
    return mix(smoothstep(0.22f, 0.42f, sheet), Float(mean), saturate(2 * extent2(footprint)));
  }

  Affine<float> to_log_;
  Fractal fractal_;
  Fractal smooth_{Fractal::Settings{.octaves = 2, .gain = 0.35f}};
  Fractal fibres_{Fractal::Settings{.octaves = 3, .gain = 0.7f}};
  float frequency_;
  float distortion_;
  float wobble_;
  float curl_;
  float grain_;
  float rays_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "wood">() {
  constexpr Range strength{0, 4};
  return {
      construct<Wood>,
      {.summary = "Solid wood, with growth rings round the v axis.",
       .formula = "t = |cos(√(u² + w²) + distortion·F(p·frequency))|^sharpness",
       .example = R"({"type": "wood", "preset": "oak", "cut": "flat"})",
       .keys =
           Fractal::keys("4", "false") +
           Keys{
               {"frequency", Kind::number, "0.06",
                "the frequency of the noise that bends the rings; larger values make it finer "
                "relative to them",
                not_negative},
               {"distortion", Kind::number, "2.2", "how far the noise bends the rings"},
               {"sharpness", Kind::number, "8", "larger values make the dark rings thinner",
                from_to(0, 1000)},
               {"wobble", Kind::number, "0",
                "how unevenly the rings are spaced, and how far their centre wanders", strength},
               {"curl", Kind::number, "0",
                "the strength of the ripples across the grain, as in curly maple", strength},
               {"grain", Kind::number, "0",
                "the strength of the fine fibres that run along the trunk", strength},
               {"rays", Kind::number, "0",
                "the strength of the pale flecks that radiate from the centre, as in oak",
                strength},
               choice("cut", R"("log")",
                      "where in the log the board's face, w = 0, was sawn from; with "
                      "`log`, that face passes through the centre",
                      {"log", "flat", "quarter", "rift", "rotary"}),
           } +
           FieldTexture::keys(R"(["#c8985c", "#8a562c"])") + Placement::keys("36"),
       .presets = {
           {"maple", R"({"colors": ["#e6cda2", "#cba673"], "sharpness": 10, "distortion": 0.9, )"
                     R"("wobble": 0.8, "grain": 0.25, "rays": 0.1, "scale": 48})"},
           {"curly_maple",
            R"({"colors": ["#dcb678", "#bf9254"], "sharpness": 10, "distortion": 0.9, )"
            R"("wobble": 0.7, "curl": 1, "grain": 0.25, "scale": 48})"},
           {"walnut",
            R"({"colors": ["#70492f", "#583724", "#3b2317"], "sharpness": 3, )"
            R"("distortion": 1.3, "wobble": 1.2, "curl": 0.15, "grain": 0.8, "scale": 48})"},
           {"oak", R"({"colors": ["#c49a62", "#8b6034"], "sharpness": 5, "distortion": 1.1, )"
                   R"("wobble": 1, "grain": 0.7, "rays": 0.4, "scale": 48})"},
       }}};
}

}  // namespace veneer

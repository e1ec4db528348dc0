#include "noise/fractal.hpp"

#include <map>
#include <mutex>
#include <tuple>

namespace veneer {
namespace {

Float octave(const Fractal::Settings& settings, const Vec3& p, float time) {
  const Float n = settings.time ? noise(settings.kind, p, time) : noise(settings.kind, p);
  return settings.absolute ? abs(n) : n;
}

const FieldStatistics& statistics_of_octave(const Fractal::Settings& settings) {
  static std::mutex mutex;
  static std::map<std::tuple<NoiseKind, bool, bool>, FieldStatistics> measured;
  const std::scoped_lock lock(mutex);
  const auto field = [&](const Vec3& p) { return octave(settings, p, 0.25f); };
  return measured
      .try_emplace({settings.kind, settings.absolute, settings.time.has_value()}, field, 16384)
      .first->second;
}

std::optional<float> fourth_coordinate(const Params& params) {
  const double speed = params.get<double>("speed");
  if (speed == 0) return std::nullopt;
  return static_cast<float>(params.surroundings().time * speed);
}

}  // namespace

Keys Fractal::keys(std::string_view octaves, std::string_view absolute, std::string_view gain,
                   std::string_view speed) {
  return {
      choice("noise", R"("perlin")", "the kind of noise in each octave, which is n in the formulas",
             {"perlin", "classic", "value", "kensler"}),
      {"octaves", Kind::integer, octaves, "how many layers of noise are summed", from_to(1, 16)},
      {"lacunarity", Kind::number, "2",
       "the factor by which the frequency is multiplied from one octave to the next",
       above_zero_to(8)},
      {"gain", Kind::number, gain,
       "the factor by which the amplitude is multiplied from one octave to the next",
       from_to(0, 4)},
      {"absolute", Kind::flag, absolute,
       "whether to sum the absolute value of each octave (turbulence), which makes creases"},
      {"speed", Kind::number, speed,
       "how fast the noise changes with `time`; unless it is 0, the noise gets a fourth "
       "coordinate, time·speed"},
  };
}

Fractal::Fractal(const Settings& settings)
    : settings_(settings), statistics_(&statistics_of_octave(settings)) {
  for (int i = 0; i < settings.octaves; ++i) total_gain_ = total_gain_ * settings.gain + 1;
}

Fractal::Fractal(const Params& params)
    : Fractal(Settings{params.chosen<NoiseKind>("noise"), params.integer("octaves"),
                       params.number("lacunarity"), params.number("gain"), params.flag("absolute"),
                       fourth_coordinate(params)}) {}

Moments Fractal::sum(const Vec3& p, const Footprint& footprint, const Vec3f& frequency) const {
  const Vec3 start = p * frequency;
  const Float extent = extent2(footprint, frequency);
  Moments total;
  float scale = 1;
  float strength = 1;
  for (int i = 0; i < settings_.octaves; ++i) {
    const Float kept = statistics_->attenuation(extent * (scale * scale));
    const float time = settings_.time.value_or(0) * scale;
    const Float sample = any(kept > 0) ? octave(settings_, start * scale, time) : 0;
    total = total + statistics_->blur(sample, kept) * strength;
    scale *= settings_.lacunarity;
    strength *= settings_.gain;
  }
  return total;
}

}  // namespace veneer

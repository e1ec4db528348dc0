#include "noise/fractal.hpp"

#include <map>
#include <mutex>
#include <tuple>

namespace veneer {
namespace {

Float octave(const Fractal::Shape& shape, const Vec3& p, float time) {
  const Float n = shape.time ? noise(shape.kind, p, time) : noise(shape.kind, p);
  return shape.absolute ? abs(n) : n;
}

const FieldStatistics& statistics_of_octave(const Fractal::Shape& shape) {
  static std::mutex mutex;
  static std::map<std::tuple<NoiseKind, bool, bool>, FieldStatistics> measured;
  const std::scoped_lock lock(mutex);
  const auto field = [&](const Vec3& p) { return octave(shape, p, 0.25f); };
  return measured.try_emplace({shape.kind, shape.absolute, shape.time.has_value()}, field, 16384)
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
      choice("noise", R"("perlin")", "the noise function n",
             {"perlin", "classic", "value", "kensler"}),
      {"octaves", Kind::integer, octaves, "how many layers of noise are summed", from_to(1, 16)},
      {"lacunarity", Kind::number, "2", "each octave's frequency over the last one's",
       above_zero_to(8)},
      {"gain", Kind::number, gain, "each octave's strength over the last one's", from_to(0, 4)},
      {"absolute", Kind::flag, absolute, "sum the size of the noise, which makes creases"},
      {"speed", Kind::number, speed, "unless 0, the noise has a fourth coordinate, time·speed"},
  };
}

Fractal::Fractal(const Shape& shape) : shape_(shape), statistics_(&statistics_of_octave(shape)) {
  for (int i = 0; i < shape.octaves; ++i) total_gain_ = total_gain_ * shape.gain + 1;
}

Fractal::Fractal(const Params& params)
    : Fractal(Shape{params.chosen<NoiseKind>("noise"), params.integer("octaves"),
                    params.number("lacunarity"), params.number("gain"), params.flag("absolute"),
                    fourth_coordinate(params)}) {}

Blurred Fractal::sum(const Vec3& p, const Footprint& footprint, const Vec3f& frequency) const {
  const Vec3 start = p * frequency;
  const Float extent = extent2(footprint, frequency);
  Blurred total;
  float scale = 1;
  float strength = 1;
  for (int i = 0; i < shape_.octaves; ++i) {
    const Float surviving = statistics_->survival(extent * (scale * scale));
    const float time = shape_.time.value_or(0) * scale;
    const Float sample = any(surviving > 0) ? octave(shape_, start * scale, time) : 0;
    total = total + statistics_->blur(sample, surviving) * strength;
    scale *= shape_.lacunarity;
    strength *= shape_.gain;
  }
  return total;
}

}  // namespace veneer

#include "noise/statistics.hpp"

#include "math/hash.hpp"

namespace veneer {

FieldStatistics::FieldStatistics(const std::function<Float(const Vec3&)>& field, int samples) {
  constexpr float step = 0.125f;
  double sum = 0;
  double squares = 0;
  double squared_rises = 0;
  for (int first = 0; first < samples; first += lanes) {
    const Vec3 p = evenly_spread(first) * 61.0f;
    const Float here = field(p);
    const Float rise = field(p + Vec3f{step, 0, 0}) - here;
    for (int lane = 0; lane < lanes; ++lane) {
      sum += here[lane];
      squares += here[lane] * here[lane];
      squared_rises += rise[lane] * rise[lane];
    }
  }
  mean_ = static_cast<float>(sum / samples);
  variance_ = std::max(static_cast<float>(squares / samples) - mean_ * mean_, tiny);
  wavenumber2_ = static_cast<float>(squared_rises / samples) / (step * step * variance_);
}

}  // namespace veneer

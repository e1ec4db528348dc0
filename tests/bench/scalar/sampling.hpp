#pragma once

#include <numeric>
#include <vector>

#include "random.hpp"
#include "vec3.hpp"

namespace scalar {

/// A direction at the angle from the unit `axis` that has this cosine, and at any azimuth.
inline Vec3 random_about(Vec3 axis, float cosine, Random& random) {
  const Vec3 u = normalize(cross(axis, std::abs(axis.x) < 0.5f ? Vec3{1, 0, 0} : Vec3{0, 1, 0}));
  const Vec3 v = cross(axis, u);
  const float sine = std::sqrt(std::max(0.0f, 1 - square(cosine)));
  const float azimuth = 2 * pi * random.uniform();
  return (u * std::cos(azimuth) + v * std::sin(azimuth)) * sine + axis * cosine;
}

/// Veach's weight for a sample that was drawn with `pdf`, and might have been with `other_pdf`.
inline float power_heuristic(float pdf, float other_pdf) {
  return 1 / (1 + square(other_pdf / pdf));
}

/// Picks an index in proportion to its weight, by a binary search of the CDF.
class Distribution {
 public:
  Distribution() = default;
  explicit Distribution(const std::vector<float>& weights) : cdf_(weights.size() + 1) {
    std::partial_sum(weights.begin(), weights.end(), cdf_.begin() + 1);
  }

  float total() const { return cdf_.back(); }
  float probability(int index) const { return (cdf_[index + 1] - cdf_[index]) / total(); }

  int sample(Random& random) const {
    const auto after = std::upper_bound(cdf_.begin(), cdf_.end() - 1, random.uniform() * total());
    return static_cast<int>(after - cdf_.begin()) - 1;
  }

 private:
  std::vector<float> cdf_{0};
};

/// Light that arrives unless something blocks it. The pdf is by solid angle.
struct LightSample {
  Vec3 direction;
  float distance;
  Color radiance;
  float pdf;
};

}  // namespace scalar

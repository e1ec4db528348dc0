#pragma once

#include "image.hpp"
#include "sampling.hpp"

namespace scalar {

/// Light from a latitude-longitude picture whose middle is toward −z. Each texel is of one colour,
/// and is drawn in proportion to its power: first a row, and then a texel in that row.
class Panorama {
 public:
  explicit Panorama(Image image)
      : image_(std::move(image)),
        texel_azimuth_(2 * pi / static_cast<float>(image_.width)),
        texel_polar_(pi / static_cast<float>(image_.height)) {
    std::vector<float> row_powers;
    std::vector<float> brightness(image_.width);
    for (int y = 0; y < image_.height; ++y) {
      for (int x = 0; x < image_.width; ++x) brightness[x] = mean(image_.at(x, y));
      const float sine = std::sin((static_cast<float>(y) + 0.5f) * texel_polar_);
      row_powers.push_back(in_row_.emplace_back(brightness).total() * sine);
    }
    rows_ = Distribution(row_powers);
  }

  LightSample sample(Random& random) const {
    const int y = rows_.sample(random);
    const int x = in_row_[y].sample(random);
    const float polar = (static_cast<float>(y) + random.uniform()) * texel_polar_;
    const float azimuth = (static_cast<float>(x) + random.uniform()) * texel_azimuth_ - pi;
    const float sine = std::sin(polar);
    return from_texel(x, y,
                      {sine * std::sin(azimuth), -std::cos(polar), -sine * std::cos(azimuth)});
  }

  LightSample toward(Vec3 direction) const {
    const float polar = std::acos(std::clamp(-direction.y, -1.0f, 1.0f));
    const float azimuth = std::atan2(direction.x, -direction.z);
    return from_texel(std::min(static_cast<int>((azimuth + pi) / texel_azimuth_), image_.width - 1),
                      std::min(static_cast<int>(polar / texel_polar_), image_.height - 1),
                      direction);
  }

 private:
  LightSample from_texel(int x, int y, Vec3 direction) const {
    const float sine = std::sqrt(square(direction.x) + square(direction.z));
    const float solid_angle = texel_azimuth_ * texel_polar_ * sine;
    return {direction, infinity, image_.at(x, y),
            rows_.probability(y) * in_row_[y].probability(x) / solid_angle};
  }

  Image image_;
  float texel_azimuth_;  ///< the angles that a texel spans
  float texel_polar_;
  Distribution rows_;
  std::vector<Distribution> in_row_;
};

}  // namespace scalar

#pragma once

#include "workload.hpp"

namespace scalar {

/// A pinhole, with y up.
class Camera {
 public:
  explicit Camera(const Workload& workload) : eye_(workload.eye) {
    const auto width = static_cast<float>(workload.size[0]);
    const auto height = static_cast<float>(workload.size[1]);
    const float pixel = 2 * std::tan(workload.vertical_fov * pi / 360) / height;
    const Vec3 forward = normalize(workload.target - eye_);
    right_ = normalize(cross(forward, {0, 1, 0})) * pixel;
    up_ = cross(right_, forward);
    corner_ = forward - (right_ * width + up_ * height) / 2;
  }

  /// x and y are in pixels from the bottom left corner.
  Ray ray(float x, float y) const { return {eye_, normalize(corner_ + right_ * x + up_ * y)}; }

 private:
  Vec3 eye_;
  Vec3 right_;
  Vec3 up_;
  Vec3 corner_;
};

}  // namespace scalar

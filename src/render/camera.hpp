#pragma once

#include "math/bounds.hpp"
#include "math/dual.hpp"
#include "params/type.hpp"

namespace veneer {

/// Rays with their derivatives. Directions are of unit length.
struct DualRays {
  DualVec origin;
  DualVec direction;
};

class Camera {
 public:
  static const Declaration& declaration();

  /// Whatever `params` leaves open is chosen so that `bounds` fills the picture.
  Camera(const Params& params, int width, int height, const Bounds& bounds);

  /// Through (x, y), in pixels from the top left corner. `lens` is random, if it `has_lens`.
  DualRays rays(const Dual& x, const Dual& y, const Vec3& lens) const;

  bool has_lens() const { return lens_radius_ > 0; }
  bool is_orthographic() const { return orthographic_; }
  /// In the scene's space.
  const Vec3d& position() const { return position_; }
  const Vec3d& look_at() const { return look_at_; }
  /// The point of the scene from which world space is measured.
  const Vec3d& origin() const { return origin_; }

 private:
  bool orthographic_;
  Vec3d position_{};
  Vec3d look_at_{};
  Vec3d origin_{};
  Affine<float> frame_;  ///< right, up, forward and the position, in world space
  float pixel_size_;     ///< at distance 1, or in world units if orthographic
  float middle_x_;
  float middle_y_;
  float lens_radius_;
  float focus_distance_;
};

}  // namespace veneer

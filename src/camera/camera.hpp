#pragma once

#include "math/bounds.hpp"
#include "math/dual.hpp"
#include "params/type.hpp"

namespace veneer {

/// Rays whose directions are of unit length.
template <class T>
struct UnitRays {
  Vec<T> origin;
  Vec<T> direction;
};

/// Rays with their differentials.
using DualRays = UnitRays<Dual>;

class Camera {
 public:
  static const Declaration& declaration();

  /// Whatever `params` leaves open is chosen so that `bounds` fills the picture. If that includes
  /// the position, it looks along the unit vector `usual_view`.
  Camera(const Params& params, int width, int height, const Bounds& bounds,
         const Vec3d& usual_view);

  /// Through (x, y), in pixels from the top left corner. `lens` is random, if it `has_lens`.
  template <class T>
  [[gnu::always_inline]] UnitRays<T> rays(const T& x, const T& y, const Vec3& lens) const {
    const Vec<T> on_film =
        frame_.x * ((x - middle_x_) * pixel_size_) + frame_.y * ((middle_y_ - y) * pixel_size_);
    Vec<T> origin = broadcast(frame_.offset).as<T>();
    Vec<T> step = broadcast(frame_.z).as<T>();  // one unit deeper into the scene
    if (orthographic_) {
      origin += on_film;
    } else {
      step += on_film;
    }
    if (has_lens()) {
      // Rays from all over the lens meet again at the focus distance.
      const Vec3 shift = (frame_.x * cos_turns(lens.x) + frame_.y * sin_turns(lens.x)) *
                         (lens_radius_ * sqrt(lens.y));
      origin += shift;
      step += shift / -focus_distance_;
    }
    return {origin, normalize(step)};
  }

  /// The same camera with other pixels, each as wide and as high as so many of this one's. The axis
  /// of view passes through (`middle_x`, `middle_y`).
  Camera with_film(double pixel_width, double pixel_height, double middle_x, double middle_y) const;
  /// The tangent of half the vertical field of view.
  double half_view() const { return pixel_size_ * middle_y_; }

  /// How wide a pixel is at a point of the scene.
  double pixel_width_at(const Vec3d& point) const {
    return pixel_size_ * (orthographic_ ? 1 : length(point - position_));
  }
  /// Whether any of a ball in the scene may be in the picture.
  bool sees(const Vec3d& center, double radius) const;

  bool has_lens() const { return lens_radius_ > 0; }
  bool is_orthographic() const { return orthographic_; }
  /// It was given neither a position nor a point to look at.
  bool is_framed() const { return is_framed_; }
  Vec3d up() const { return frame_.y.as<double>(); }
  /// In the scene's space.
  const Vec3d& position() const { return position_; }
  const Vec3d& look_at() const { return look_at_; }
  /// The point of the scene from which world space is measured.
  const Vec3d& origin() const { return origin_; }

 private:
  bool orthographic_;
  bool is_framed_;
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

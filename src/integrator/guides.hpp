#pragma once

#include "integrator/pixel_sampler.hpp"

namespace veneer {

/// What is known of some pixels without noise, which guides a denoiser. A mirror or glass is looked
/// through.
struct Guides {
  Color emission = Color::all(0);  ///< of what the camera sees directly, the background included
  Color albedo = Color::all(0);
  Vec3 position = Vec3::all(0);
  Vec3 normal = Vec3::all(0);
  Vec3 bumped_normal = Vec3::all(0);
  Float coverage = 0;  ///< the share that is not background, by which the last three are multiplied

  void add(const Guides& other, float share) {
    for (const auto part : {&Guides::emission, &Guides::albedo, &Guides::position, &Guides::normal,
                            &Guides::bumped_normal})
      this->*part += other.*part * share;
    coverage += other.coverage * share;
  }

  /// Moves toward `other` by a share of the way.
  void blend(const Guides& other, float share) {
    add(std::exchange(*this, {}), 1 - share);
    add(other, share);
  }
};

/// Follows the very camera rays that an integrator does, so that the guides' edges are the
/// picture's. Each thread needs its own.
class GuideTracer {
 public:
  explicit GuideTracer(const Scene& scene) : surface_(scene), scene_(scene), pixels_(scene) {}

  /// The mean over some samples of the pixels at (x, y).
  Guides trace(Int x, Int y, Mask active, const Samples& samples);

 private:
  Color visible_background(const DualRays& rays, const TextureUse& use, Mask missed) const;
  Guides follow(DualRays rays, const TextureUse& use, Mask active);

  Surface surface_;
  const Scene& scene_;
  PixelSampler pixels_;
};

}  // namespace veneer

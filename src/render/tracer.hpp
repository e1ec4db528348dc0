#pragma once

#include "render/lighting.hpp"

namespace veneer {

/// What a camera ray meets first, looking through cut-outs.
struct FirstHit {
  Mask found{false};
  Int object = -1;
  Float distance = 0;
  Vec3 position = Vec3::all(0);  ///< in world space
  Vec3 normal = Vec3::all(0);
  Vec3 uvw = Vec3::all(0);
  Color albedo = Color::all(0);
};

/// A colour multiplied by the share of the pixel that is not background.
struct Shade {
  Color color = Color::all(0);
  Float alpha = 0;

  Color unassociated() const { return only(alpha > 1e-6f, color / alpha); }
};

/// Follows rays through a scene. Each thread needs its own.
class Tracer {
 public:
  explicit Tracer(const Scene& scene);

  /// The mean of all the samples of the pixels at (x, y), with the exposure applied.
  Shade shade(Int x, Int y, Mask active, ProbeLog log = {});

  /// Along the ray through the centres of those pixels.
  FirstHit first_hit(Int x, Int y, Mask active);

  const Tally& tally() const { return tally_; }

 private:
  /// Rays that are yet to be followed.
  struct Path {
    DualRays rays;
    Color weight = Color::all(1);  ///< what the light along them counts for in the pixel
    Float forks = 0;               ///< how often each lane's path has split
    Mask active;
    int depth = 0;
    int layers = 0;  ///< cut-outs passed through
    ProbeLog log{};
  };

  void follow(const Path& path, const Random& random, const TextureUse& use, Shade& sum);
  void add_background(const Path& path, Mask missed, const TextureUse& use, Shade& sum);
  Color sky_texture(const Path& path, Mask missed, const TextureUse& use) const;
  void branch(const Path& path);
  void tally_camera_hits(const Path& path);
  void log_ray(const Path& path) const;
  void resolve_and_log(const Path& path, TextureUse use);

  Surface surface_{};
  const Scene& scene_;
  std::vector<Stratum> strata_;
  std::vector<Path> pending_;
  Tally tally_;
};

}  // namespace veneer

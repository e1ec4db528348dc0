#pragma once

#include "integrator/scene.hpp"
#include "integrator/tally.hpp"

namespace veneer {

/// A colour multiplied by the share of the pixel that is not background.
struct Shade {
  Color color = Color::all(0);
  Float alpha = 0;
  Float cut_off = 0;  ///< the share that mirrors and glass would have sent on, but for `max_depth`

  Color unassociated() const { return only(alpha > 1e-6f, color / alpha); }

  /// Moves toward `other` by a share of the way.
  void blend(const Shade& other, float share) {
    color = color * (1 - share) + other.color * share;
    alpha = alpha * (1 - share) + other.alpha * share;
    cut_off = cut_off * (1 - share) + other.cut_off * share;
  }

  /// Counts them as finished pixels.
  void add_to(Tally& tally, Mask active) const {
    constexpr float share_that_shows = 0.15f;
    tally.pixels += count(active);
    tally.pixels_cut_off += count(active & (cut_off > share_that_shows));
  }
};

/// Some of a pixel's samples, which together cover it evenly.
struct Samples {
  int first;
  int count;
  /// If 0, they are all of the scene's `spp`, and each has its `Stratum`. Otherwise they are a run
  /// of Sobol points, whose `count` is a power of two that divides `first`, and a sample's
  /// footprint is one of this many cells of the pixel, which is also a power of two.
  int cells = 0;
  /// The same for materials with bumps, whose shading is not linear in what is filtered.
  int cells_for_bumps = cells;

  static Samples all_of(const Scene& scene) { return {0, scene.settings.spp}; }
  int end() const { return first + count; }
};

/// A way to find the colours of pixels. Each thread needs its own.
class Integrator {
 public:
  virtual ~Integrator() = default;

  /// The mean of some samples of the pixels at (x, y), with the exposure applied. A log follows
  /// lane 0, which must then be the only one that is active.
  virtual Shade shade(Int x, Int y, Mask active, const Samples& samples, ProbeLog log) = 0;

  Tally tally;
};

/// A value of "integrator" in a scene.
struct IntegratorType {
  std::unique_ptr<Integrator> (*make)(const Scene& scene);
  Declaration declaration;
  std::string_view defaults = "{}";  ///< numbers in `render` that it has its own defaults for
  bool is_global = false;            ///< surfaces light one another, so its pictures start noisy
};

/// Each integrator's own file defines this for its name, and table.cpp lists it.
template <Name>
IntegratorType declare_integrator();

const std::vector<IntegratorType>& integrator_types();

template <class Made>
std::unique_ptr<Integrator> construct_integrator(const Scene& scene) {
  return std::make_unique<Made>(scene);
}

}  // namespace veneer

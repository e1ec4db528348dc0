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
};

/// A way to find the colours of pixels. Each thread needs its own.
class Integrator {
 public:
  virtual ~Integrator() = default;

  /// The pixels at (x, y), with the exposure applied. A log follows lane 0, which must then be
  /// the only one that is active.
  virtual Shade shade(Int x, Int y, Mask active, ProbeLog log) = 0;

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

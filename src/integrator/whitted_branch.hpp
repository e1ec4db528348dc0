#pragma once

#include "integrator/surface.hpp"
#include "sampling/random.hpp"

namespace veneer {

/// Rays that `whitted` has yet to follow.
struct Branch {
  DualRays rays;
  Color weight = Color::all(1);  ///< what the light along them counts for in the pixel
  Float forks = 0;               ///< how often each lane's path has split
  Int medium;
  Mask active;
  Mask scattered{false};    ///< by a rough surface, at any bounce
  Mask was_lit{false};      ///< by one at the last bounce, which has counted the environments
  Mask lit_through{false};  ///< see `DirectLight`
  int depth = 0;
  int layers = 0;  ///< cut-outs and sheets passed through
  ProbeLog log{};
};

/// Adds to `pending` the rays that go on from where `path` has met `surface`.
void branch_out(const Scene& scene, const Surface& surface, const Branch& path,
                const Random& random, std::vector<Branch>& pending);

}  // namespace veneer

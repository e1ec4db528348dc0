#pragma once

#include "integrator/direct_light.hpp"
#include "sampling/random.hpp"

namespace veneer {

/// Rays that `whitted` has yet to follow.
struct Branch {
  DualRays rays;
  Color weight = Color::all(1);  ///< what the light along them counts for in the pixel
  Float forks = 0;               ///< how often each lane's path has split
  Int medium;
  Mask active;
  RayHistory history{};
  Mask was_lit{false};  ///< the last bounce was rough, and has counted the environments
  int depth = 0;
  int layers = 0;  ///< cut-outs and sheets passed through
  ProbeLog log{};
};

/// Adds to `pending` the rays that go on from where `path` has met `surface`.
void branch_out(const Scene& scene, const Surface& surface, const Branch& path,
                const Random& random, std::vector<Branch>& pending);

}  // namespace veneer

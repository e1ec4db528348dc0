#pragma once

#include <tbb/enumerable_thread_specific.h>

#include "integrator/scene.hpp"
#include "render/picture.hpp"

namespace veneer {

struct Batch {
  Rays rays;
  Mask active;
  bool is_shadow;
  bool is_from_camera;
};

/// Batches that one thread traced one after another.
using Run = std::vector<Batch>;

/// A sample of the rays of a render, since all of them would take gigabytes. It keeps whole runs,
/// so that a replay finds the tree in its cache as the render did.
struct Recording {
  static constexpr int batches_in_run = 1024;
  static constexpr int batches_in_cycle = 4 * batches_in_run;  ///< of which the first run is kept

  std::vector<Run> runs;
  std::int64_t rays_traced = 0;
  std::int64_t rays_kept = 0;

  double share_kept() const {
    return static_cast<double>(rays_kept) / static_cast<double>(rays_traced);
  }
};

/// Only a pinhole's rays all start from one point.
inline bool share_an_origin(const Rays& rays, Mask active) {
  const int first = first_lane(active);
  const auto& [x, y, z] = rays.origin;
  return none(active & !((x == x[first]) & (y == y[first]) & (z == z[first])));
}

inline Recording record_render(const Scene& scene) {
  struct Recorder : Recording {
    std::int64_t batches = 0;
  };
  tbb::enumerable_thread_specific<Recorder> recorders;
  scene.world->observer = [&](const Rays& rays, Mask active, bool is_shadow) {
    if (none(active)) return;
    Recorder& mine = recorders.local();
    const std::int64_t place = mine.batches++ % Recording::batches_in_cycle;
    mine.rays_traced += count(active);
    if (place >= Recording::batches_in_run) return;
    if (place == 0) mine.runs.emplace_back().reserve(Recording::batches_in_run);
    mine.runs.back().push_back({rays, active, is_shadow,
                                !is_shadow && count(active) > 1 && share_an_origin(rays, active)});
    mine.rays_kept += count(active);
  };
  render_picture(scene);
  scene.world->observer = nullptr;

  Recording all;
  for (Recorder& each : recorders) {
    std::ranges::move(each.runs, std::back_inserter(all.runs));
    all.rays_traced += each.rays_traced;
    all.rays_kept += each.rays_kept;
  }
  return all;
}

}  // namespace veneer

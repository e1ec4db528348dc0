#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace veneer {

/// What the rays of a picture met.
struct Tally {
  std::int64_t camera_rays = 0;
  std::int64_t bounce_rays = 0;
  std::int64_t shadow_rays = 0;
  std::int64_t camera_hits = 0;
  std::int64_t runaway_paths = 0;     ///< that gained light at bounce after bounce
  std::int64_t nan_samples = 0;       ///< whose colour was not a number, and so was left out
  std::int64_t hits_from_inside = 0;  ///< camera rays that met the inside of an opaque solid
  std::int64_t pixels = 0;
  std::int64_t pixels_left_noisy = 0;  ///< that stopped before they were as clean as `noise` asks
  std::int64_t samples_in_rounds = 0;  ///< that all the `pixels` got, if they got them in rounds
  std::int64_t pixels_cut_off = 0;     ///< that `max_depth` darkens enough to show
  int enclosing_object = -1;           ///< the solid of `hits_from_inside`
  bool light_arrived = false;
  bool is_all_black = true;
  bool glow_seen = false;  ///< emission, or the background after a bounce
  bool ran_out_of_time = false;

  /// The batches that `path` shaded at one vertex of its paths, and the paths in them.
  struct Shaded {
    std::int64_t batches = 0;
    std::int64_t paths = 0;
  };
  std::array<Shaded, 9> at_vertex{};

  void count_batch(std::size_t vertex, int paths) {
    if (vertex >= at_vertex.size()) return;
    ++at_vertex[vertex].batches;
    at_vertex[vertex].paths += paths;
  }

  std::int64_t rays() const { return camera_rays + bounce_rays + shadow_rays; }

  Tally& operator+=(const Tally& other) {
    camera_rays += other.camera_rays;
    bounce_rays += other.bounce_rays;
    shadow_rays += other.shadow_rays;
    runaway_paths += other.runaway_paths;
    nan_samples += other.nan_samples;
    pixels += other.pixels;
    pixels_left_noisy += other.pixels_left_noisy;
    samples_in_rounds += other.samples_in_rounds;
    pixels_cut_off += other.pixels_cut_off;
    camera_hits += other.camera_hits;
    hits_from_inside += other.hits_from_inside;
    enclosing_object = std::max(enclosing_object, other.enclosing_object);
    light_arrived = light_arrived || other.light_arrived;
    is_all_black = is_all_black && other.is_all_black;
    glow_seen = glow_seen || other.glow_seen;
    ran_out_of_time = ran_out_of_time || other.ran_out_of_time;
    for (std::size_t vertex = 0; vertex < at_vertex.size(); ++vertex) {
      at_vertex[vertex].batches += other.at_vertex[vertex].batches;
      at_vertex[vertex].paths += other.at_vertex[vertex].paths;
    }
    return *this;
  }
};

}  // namespace veneer

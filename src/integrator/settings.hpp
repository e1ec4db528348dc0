#pragma once

#include "image/image.hpp"
#include "params/type.hpp"

namespace veneer {

struct IntegratorType;

enum class ToneMap { none, reinhard, aces, neutral };

/// How `path` finds the lights that rays can hit.
enum class Strategy { mis, light, bsdf };

/// A scene's `render` block.
struct RenderSettings {
  static constexpr int default_spp_with_noise = 1024;

  static const Declaration& declaration();
  explicit RenderSettings(const Params& params);

  /// The default `max_depth` of a scene with `glass`. Each surface that a ray crosses is a
  /// bounce, and a tumbler of iced water reflects light inside it dozens of times.
  static constexpr int depth_for_glass = 128;

  const IntegratorType* integrator;
  int width;
  int height;
  int spp;
  int max_depth;
  int seed;
  double time;
  bool texture_filtering;
  Encoding encoding;
  float gain;  ///< 2^exposure
  ToneMap tone_map;
  std::optional<float> noise;
  bool denoise;
  std::optional<int> footprint_points{};  ///< no key sets this; it defaults to what suits `spp`
  bool transparent;
  bool shadows;
  float clamp;  ///< infinite if it is off
  Strategy strategy;
  int occlusion_rays;
  float occlusion_distance;
  int displacement_triangles;
};

}  // namespace veneer

#pragma once

#include "image/image.hpp"
#include "params/type.hpp"

namespace veneer {

/// A scene's `render` block.
struct RenderSettings {
  static const Declaration& declaration();
  explicit RenderSettings(const Params& params);

  int width;
  int height;
  int spp;
  int max_depth;
  int seed;
  double time;
  bool texture_filtering;
  Encoding encoding;
  float gain;  ///< 2^exposure
  bool transparent;
  int occlusion_rays;
  float occlusion_distance;
};

}  // namespace veneer

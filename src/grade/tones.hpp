#pragma once

#include "integrator/settings.hpp"

namespace veneer {

/// The bytes that veneer would write for a picture of linear light.
Image tone_mapped_bytes(const Image& light, const RenderSettings& settings);

/// Undoes a tone map, channel by channel. Noise keeps its mean only in linear light.
class ToneInverse {
 public:
  explicit ToneInverse(ToneMap curve);

  float light_of(float mapped) const;
  /// Gives a picture of linear light whatever error a tone map and its inverse would. That is none
  /// unless the map mixes the channels.
  void round_trip(Image& light) const;

 private:
  ToneMap curve_;
  std::vector<float> mapped_;  ///< of a grey at each light level
};

}  // namespace veneer

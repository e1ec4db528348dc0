#pragma once

#include <cstdint>

#include "image/image.hpp"

namespace veneer {

/// The pixels of a picture that hold NaN or infinity.
struct NonFinite {
  std::int64_t count = 0;
  int x = 0;  ///< of the first
  int y = 0;
  float value = 0;
};

NonFinite find_non_finite(const Image& image);

/// Two pictures of one size, as sRGB values of the same precision, so that the same pixels stored
/// two ways are equal. Every value is finite.
struct ShownPair {
  Image reference;
  Image test;
  bool unbounded;  ///< both held floats, so values were neither clamped to 0..1 nor rounded
};

/// Rounds the finer picture to the coarser one's precision. A pixel that holds NaN or infinity
/// becomes magenta, so that it stands out and counts as differing.
ShownPair show_alike(Image reference, Image test);

/// The colour in 0..1 that a viewer sees, with the picture laid over mid grey.
Rgba seen_color(const Image& shown, int x, int y);
/// The same, as linear values.
Rgba seen_light(const Image& shown, int x, int y);

}  // namespace veneer

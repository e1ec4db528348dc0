#pragma once

namespace veneer {

/// One of the cells of equal area that a pixel is cut into, one for each sample.
struct Stratum {
  float left, top, width, height;

  /// Rows of nearly equal counts, each as tall as its count needs, so any number of samples works.
  static Stratum of(int sample, int count);
};

}  // namespace veneer

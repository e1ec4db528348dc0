#pragma once

#include <algorithm>

namespace veneer {

/// A rectangle of pixels, measured from the picture's top left corner.
struct Region {
  int x, y, width, height;

  int right() const { return x + width; }
  int bottom() const { return y + height; }
  double area() const { return static_cast<double>(width) * height; }

  Region overlap(const Region& other) const {
    const int left = std::max(x, other.x);
    const int top = std::max(y, other.y);
    return {left, top, std::min(right(), other.right()) - left,
            std::min(bottom(), other.bottom()) - top};
  }
};

}  // namespace veneer

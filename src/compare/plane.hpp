#pragma once

#include <array>
#include <functional>
#include <memory_resource>
#include <vector>

#include "image/image.hpp"

namespace veneer {

/// One channel of part of a picture.
class Plane {
 public:
  /// Filters work on this many values at once, and may run that far past the end of a row.
  static constexpr int run = 32;

  /// All zero. It must be destroyed on the thread that made it.
  Plane(int width, int height);
  Plane(Plane&&) = default;

  int width() const { return width_; }
  int height() const { return height_; }
  float& at(int x, int y) { return values_[static_cast<std::size_t>(y) * width_ + x]; }
  const float& at(int x, int y) const { return values_[static_cast<std::size_t>(y) * width_ + x]; }

 private:
  int width_;
  int height_;
  std::pmr::vector<float> values_;
};

using Kernel = std::vector<float>;

/// exp(-x² / 2σ²) for x from -radius to radius.
Kernel gaussian_kernel(double sigma, int radius);
/// Scales the positive weights to a sum of 1, and any negative ones to a sum of -1.
Kernel normalized(Kernel kernel);

/// A separable filter, where the kernels fit: the result is smaller by their radius on each side.
Plane filter(const Plane& plane, const Kernel& across, const Kernel& down);

/// A rectangle of pixels small enough to be filtered in the cache.
struct PixelPatch {
  int left;
  int top;
  int width;
  int height;
};

/// Covers `area` with patches and adds up `sum_of(patch)`, on all cores but in a fixed order.
double sum_over_patches(const PixelPatch& area,
                        const std::function<double(const PixelPatch&)>& sum_of);

/// The colours of a patch and a margin around it. Edge pixels repeat beyond the picture.
std::array<Plane, 3> color_planes(const Image& image, const PixelPatch& patch, int margin,
                                  Rgba (*color_at)(const Image&, int, int));

}  // namespace veneer

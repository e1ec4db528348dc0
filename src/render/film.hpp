#pragma once

#include <bit>
#include <vector>

#include "math/lanes.hpp"
#include "render/region.hpp"

namespace veneer {

/// Holds a struct of batches for each pixel of a region, with a plane of floats for each of its
/// members, so that a run of pixels loads as a batch. It starts at zero, and has a border that can
/// be read.
template <class Pixel>
class Film {
 public:
  static constexpr int border = 32;

  explicit Film(const Region& region)
      : region_(region),
        stride_(region.width + 2 * border),
        plane_(stride_ * (region.height + 2 * border)),
        values_(members * plane_) {}

  const Region& region() const { return region_; }

  /// The pixels from (x, y) to the right, by the whole picture's coordinates.
  Pixel run_at(int x, int y) const {
    std::array<Float, members> batches;
    for (std::size_t i = 0; i < members; ++i)
      batches[i] = Float::load(&values_[i * plane_ + index(x, y)]);
    return std::bit_cast<Pixel>(batches);
  }

  /// Stores the lanes in rows of `columns` from (x, y), and leaves out what is not in the region.
  void store(int x, int y, int columns, const Pixel& pixels) {
    const auto batches = std::bit_cast<std::array<PerLane<float>, members>>(pixels);
    const int first = std::max(region_.x - x, 0);
    const int count = std::min(columns, region_.x + region_.width - x) - first;
    for (int row = std::max(region_.y - y, 0);
         count > 0 && row < std::min(lanes / columns, region_.y + region_.height - y); ++row) {
      for (std::size_t i = 0; i < members; ++i)
        std::copy_n(&batches[i][row * columns + first], count,
                    &values_[i * plane_ + index(x + first, y + row)]);
    }
  }

 private:
  static constexpr std::size_t members = sizeof(Pixel) / sizeof(Float);

  std::size_t index(int x, int y) const {
    return (y - region_.y + border) * stride_ + (x - region_.x + border);
  }

  Region region_;
  std::size_t stride_;
  std::size_t plane_;
  std::vector<float> values_;
};

}  // namespace veneer

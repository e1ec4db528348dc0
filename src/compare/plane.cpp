#include "compare/plane.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace veneer {
namespace {

/// Each patch makes and drops dozens of planes. Without a pool, their pages would go back to the
/// system every time, which costs more than the filtering.
std::pmr::memory_resource* plane_pool() {
  thread_local std::pmr::unsynchronized_pool_resource pool(
      {.largest_required_pool_block = 1 << 17});
  return &pool;
}

/// Filters along the direction (step_x, step_y).
Plane filter_along(const Plane& plane, const Kernel& kernel, int step_x, int step_y) {
  const int reach = static_cast<int>(kernel.size()) - 1;
  Plane result(plane.width() - reach * step_x, plane.height() - reach * step_y);
  for (int y = 0; y < result.height(); ++y) {
    for (int x = 0; x < result.width(); x += Plane::run) {
      std::array<float, Plane::run> sums{};
      for (int tap = 0; tap <= reach; ++tap) {
        const float* values = &plane.at(x + tap * step_x, y + tap * step_y);
        for (int i = 0; i < Plane::run; ++i) sums[i] += kernel[tap] * values[i];
      }
      // What spills into the next row is overwritten when its turn comes.
      std::copy(sums.begin(), sums.end(), &result.at(x, y));
    }
  }
  return result;
}

}  // namespace

Plane::Plane(int width, int height)
    : width_(width),
      height_(height),
      values_(static_cast<std::size_t>(width) * height + run, plane_pool()) {}

Kernel gaussian_kernel(double sigma, int radius) {
  Kernel kernel;
  for (int x = -radius; x <= radius; ++x) {
    kernel.push_back(static_cast<float>(std::exp(-x * x / (2 * sigma * sigma))));
  }
  return kernel;
}

Kernel normalized(Kernel kernel) {
  float positive = 0;
  float negative = 0;
  for (const float weight : kernel) (weight > 0 ? positive : negative) += std::abs(weight);
  for (float& weight : kernel) weight /= weight < 0 ? negative : positive;
  return kernel;
}

Plane filter(const Plane& plane, const Kernel& across, const Kernel& down) {
  return filter_along(filter_along(plane, across, 1, 0), down, 0, 1);
}

double sum_over_patches(const PixelPatch& area,
                        const std::function<double(const PixelPatch&)>& sum_of) {
  constexpr int side = 128;
  std::vector<PixelPatch> patches;
  for (int y = 0; y < area.height; y += side) {
    for (int x = 0; x < area.width; x += side) {
      patches.push_back({area.left + x, area.top + y, std::min(side, area.width - x),
                         std::min(side, area.height - y)});
    }
  }
  std::vector<double> sums(patches.size());
  tbb::parallel_for(std::size_t{0}, patches.size(),
                    [&](std::size_t i) { sums[i] = sum_of(patches[i]); });
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

std::array<Plane, 3> color_planes(const Image& image, const PixelPatch& patch, int margin,
                                  Rgba (*color_at)(const Image&, int, int)) {
  const int width = patch.width + 2 * margin;
  const int height = patch.height + 2 * margin;
  std::array planes{Plane(width, height), Plane(width, height), Plane(width, height)};
  for (int y = 0; y < height; ++y) {
    const int row = std::clamp(patch.top - margin + y, 0, image.height() - 1);
    for (int x = 0; x < width; ++x) {
      const int column = std::clamp(patch.left - margin + x, 0, image.width() - 1);
      const Rgba color = color_at(image, column, row);
      for (int channel = 0; channel < 3; ++channel) planes[channel].at(x, y) = color[channel];
    }
  }
  return planes;
}

}  // namespace veneer

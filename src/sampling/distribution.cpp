#include "sampling/distribution.hpp"

#include <numeric>

#include "math/lookup.hpp"
#include "sampling/sampler.hpp"

namespace veneer {
namespace {

/// Appends the running sums of the weights, scaled to end at 1, and returns their total.
template <class Weight>
double append_cdf(std::span<const Weight> weights, std::vector<float>& cdf) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  double sum = 0;
  for (const Weight weight : weights) {
    cdf.push_back(static_cast<float>(sum / total));
    sum += weight;
  }
  cdf.push_back(1);
  return total;
}

struct Cell {
  Int index;
  Float place;  ///< in cells, spread over a tent that peaks at the middle of this one
};

/// Inverts the `size` + 1 values of `cdfs` from `start` on.
Cell invert_cdf(const std::vector<float>& cdfs, Int start, int size, Float random) {
  Int found = start;
  for (int left = size; left > 1; left -= left / 2) {
    const Int middle = found + left / 2;
    found = select(gather(cdfs.data(), middle) <= random, middle, found);
  }
  const Float low = gather(cdfs.data(), found);
  const Float within = below_one((random - low) / (gather(cdfs.data(), found + 1) - low));
  const Float tent = select(within < 0.5f, sqrt(2 * within) - 1, 1 - sqrt(2 - 2 * within));
  return {found - start, to_float(found - start) + 0.5f + tent};
}

}  // namespace

Distribution2D::Distribution2D(int width, int height, std::span<const float> weights)
    : width_(width), height_(height) {
  const std::size_t across = width;
  std::vector<double> rows(height);
  column_cdfs_.reserve(weights.size() + rows.size());
  for (std::size_t y = 0; y < rows.size(); ++y) {
    rows[y] = append_cdf(weights.subspan(y * across, across), column_cdfs_);
  }
  append_cdf<double>(rows, row_cdf_);

  // From the rounded sums, so that it is the density with which points are really drawn.
  density_.reserve(weights.size());
  for (std::size_t y = 0; y < rows.size(); ++y) {
    const float of_row = (row_cdf_[y + 1] - row_cdf_[y]) * static_cast<float>(weights.size());
    const float* cdf = &column_cdfs_[y * (across + 1)];
    for (std::size_t x = 0; x < across; ++x) density_.push_back(of_row * (cdf[x + 1] - cdf[x]));
  }
}

Vec3 Distribution2D::sample(const Vec3& random) const {
  const Cell row = invert_cdf(row_cdf_, 0, height_, random.y);
  const Cell column = invert_cdf(column_cdfs_, row.index * (width_ + 1), width_, random.x);
  const Float y = abs(row.place / static_cast<float>(height_));
  return {fract(column.place / static_cast<float>(width_)), min(y, 2 - y), 0};
}

Float Distribution2D::pdf(const Vec3& point) const {
  const Float x = saturate(point.x) * static_cast<float>(width_) - 0.5f;
  const Float y = saturate(point.y) * static_cast<float>(height_) - 0.5f;
  const Int before = to_int(floor(x));
  const Int left = select(before < 0, Int(width_ - 1), before);
  const Int right = select(before == width_ - 1, Int(0), before + 1);
  const auto along_row = [&](Int row) {
    const Int start = min(max(row, Int(0)), Int(height_ - 1)) * width_;
    return gather(density_.data(), start + left) * (1 - fract(x)) +
           gather(density_.data(), start + right) * fract(x);
  };
  const Int below = to_int(floor(y));
  return along_row(below) * (1 - fract(y)) + along_row(below + 1) * fract(y);
}

}  // namespace veneer

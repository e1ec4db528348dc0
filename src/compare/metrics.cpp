#include "compare/metrics.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

#include "compare/flip.hpp"
#include "compare/ssim.hpp"
#include "image/convert.hpp"

namespace veneer {
namespace {

struct PixelError {
  float largest = 0;
  double sum_of_squares = 0;
  bool translucent = false;  ///< in either picture
};

PixelError pixel_error(const ShownPair& pair, int x, int y) {
  const Rgba a = pair.reference.pixel(x, y);
  const Rgba b = pair.test.pixel(x, y);
  PixelError error{.translucent = a[3] != 1 || b[3] != 1};
  // A clear pixel has no colour to compare, except in float files, where it may glow.
  if (a[3] == 0 && b[3] == 0 && !pair.unbounded) return error;
  for (int channel = 0; channel < 4; ++channel) {
    const float difference = std::abs(a[channel] - b[channel]);
    error.largest = std::max(error.largest, difference);
    error.sum_of_squares += static_cast<double>(difference) * difference;
  }
  return error;
}

bool is_over(float error, double tolerance, const ShownPair& pair) {
  // As floats, two bytes that are 2 apart may be a hair more than 2/255 apart.
  return error > tolerance + (pair.unbounded ? 0 : 1e-6);
}

struct RowErrors {
  PixelError total;
  int worst_x = 0;
  int differing = 0;
};

RowErrors row_errors(const ShownPair& pair, int y, double tolerance) {
  RowErrors row;
  for (int x = 0; x < pair.test.width(); ++x) {
    const PixelError error = pixel_error(pair, x, y);
    if (is_over(error.largest, tolerance, pair)) ++row.differing;
    if (error.largest > row.total.largest) {
      row.total.largest = error.largest;
      row.worst_x = x;
    }
    row.total.sum_of_squares += error.sum_of_squares;
    row.total.translucent |= error.translucent;
  }
  return row;
}

Metrics pixel_metrics(const ShownPair& pair, double tolerance) {
  Metrics metrics;
  const auto bytes = pair.test.bytes();
  if (std::equal(bytes.begin(), bytes.end(), pair.reference.bytes().begin())) return metrics;

  const int height = pair.test.height();
  std::vector<RowErrors> rows(height);
  tbb::parallel_for(0, height, [&](int y) { rows[y] = row_errors(pair, y, tolerance); });
  double sum_of_squares = 0;
  int channels = 3;  // an alpha that is opaque throughout would only dilute the mean
  for (int y = 0; y < height; ++y) {
    metrics.differing_pixels += rows[y].differing;
    sum_of_squares += rows[y].total.sum_of_squares;
    if (rows[y].total.translucent) channels = 4;
    if (rows[y].total.largest > metrics.max_error) {
      metrics.max_error = rows[y].total.largest;
      metrics.worst_x = rows[y].worst_x;
      metrics.worst_y = y;
    }
  }
  metrics.rmse = std::sqrt(sum_of_squares / channels / pair.test.width() / height);
  return metrics;
}

/// From black through purple, red and orange to pale yellow, growing lighter all the way.
Rgba heat_color(float heat) {
  constexpr std::array<Rgba, 5> stops{
      {{0, 0, 0}, {0.35f, 0.1f, 0.55f}, {0.8f, 0.2f, 0.4f}, {1, 0.6f, 0.2f}, {1, 1, 0.8f}}};
  const float position = std::min(heat, 1.0f) * (stops.size() - 1);
  const std::size_t stop = std::min(static_cast<std::size_t>(position), stops.size() - 2);
  Rgba color;
  for (int i = 0; i < 4; ++i) {
    color[i] = std::lerp(stops[stop][i], stops[stop + 1][i], position - static_cast<float>(stop));
  }
  return color;
}

Image draw_heat_map(const ShownPair& pair, const Plane& flip, double tolerance) {
  Image map(flip.width(), flip.height(), Depth::byte, Encoding::srgb);
  fill_pixels(map, [&](int x, int y) {
    // A pixel that fails must show, even if the eye would miss it.
    const bool differs = pixel_differs(pair, x, y, tolerance);
    return heat_color(std::max(flip.at(x, y), differs ? 0.25f : 0));
  });
  return map;
}

}  // namespace

std::optional<double> Metrics::psnr() const {
  if (rmse == 0) return std::nullopt;
  return 20 * std::log10(1 / rmse);
}

bool pixel_differs(const ShownPair& pair, int x, int y, double tolerance) {
  return is_over(pixel_error(pair, x, y).largest, tolerance, pair);
}

Measurement measure(const ShownPair& pair, double tolerance, bool with_heat_map) {
  Measurement result{.metrics = pixel_metrics(pair, tolerance)};
  const bool equal = result.metrics.max_error == 0;
  if (equal && !with_heat_map) return result;
  Plane flip(pair.test.width(), pair.test.height());
  if (!equal) {
    result.metrics.ssim = mean_ssim(pair);
    result.metrics.flip_mean = measure_flip(pair, flip);
  }
  if (with_heat_map) result.heat_map = draw_heat_map(pair, flip, tolerance);
  return result;
}

}  // namespace veneer

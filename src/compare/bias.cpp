#include "compare/bias.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

#include "image/convert.hpp"

namespace veneer {
namespace {

/// The most that the chance of a false alarm can be, if the two pictures have the same kind of
/// noise.
constexpr double false_alarms = 1e-3;
/// In linear light. Darker pixels count as this bright, since rounding alone changes them by a
/// large share.
constexpr float darkest = 0.01f;

/// Over some pixels, for each channel.
struct Sums {
  Rgba difference{};
  Rgba squares{};  ///< of the differences
  Rgba light{};

  void add(const Sums& other, float weight = 1) {
    for (int channel = 0; channel < 4; ++channel) {
      difference[channel] += weight * other.difference[channel];
      squares[channel] += weight * weight * other.squares[channel];
      light[channel] += weight * other.light[channel];
    }
  }
};

/// Square cells of one size, which cover a picture.
struct Cells {
  int side;
  int columns;
  int rows;
  std::vector<Sums> sums = std::vector<Sums>(static_cast<std::size_t>(columns) * rows);

  Sums& at(int column, int row) { return sums[static_cast<std::size_t>(row) * columns + column]; }

  /// Of up to 2×2 cells, from this one on.
  Sums square_at(int column, int row) const {
    Sums all;
    for (int y = row; y < std::min(row + 2, rows); ++y) {
      for (int x = column; x < std::min(column + 2, columns); ++x)
        all.add(sums[static_cast<std::size_t>(y) * columns + x]);
    }
    return all;
  }

  Cells doubled() const {
    Cells larger{2 * side, (columns + 1) / 2, (rows + 1) / 2};
    for (int row = 0; row < larger.rows; ++row) {
      for (int column = 0; column < larger.columns; ++column)
        larger.at(column, row) = square_at(2 * column, 2 * row);
    }
    return larger;
  }
};

/// Linear, since the mean of noise is right only there. The colour is multiplied by alpha.
Rgba light_of(const Image& shown, int x, int y, bool unbounded) {
  Rgba light = linear_pixel(shown, x, y, Encoding::srgb);
  for (int channel = 0; channel < 3 && !unbounded; ++channel) light[channel] *= light[3];
  return light;
}

/// Adds one pixel to its cell, and returns the square of its greatest light.
float add_pixel(const ShownPair& pair, int x, int y, Sums& cell) {
  const Rgba a = light_of(pair.reference, x, y, pair.unbounded);
  const Rgba b = light_of(pair.test, x, y, pair.unbounded);
  float greatest = 0;
  for (int channel = 0; channel < 4; ++channel) {
    const float mean = std::min(std::abs(a[channel] + b[channel]) / 2, 1e9f);
    if (channel < 3) greatest = std::max(greatest, mean);
    // What is clipped in both cannot show a bias, and would only dilute one.
    if (channel < 3 && !pair.unbounded && mean == 1) continue;
    const float difference = std::clamp(b[channel] - a[channel], -1e9f, 1e9f);
    cell.difference[channel] += difference;
    cell.squares[channel] += difference * difference;
    cell.light[channel] += std::max(mean, darkest);
  }
  return greatest * greatest;
}

/// Each cell is divided by the light round it, so that the noise of a few bright ones cannot hide a
/// bias in the rest.
Cells weighted_cells(const ShownPair& pair) {
  constexpr int side = BiasMap::cell_side;
  const int width = pair.test.width();
  const int height = pair.test.height();
  Cells cells{side, (width + side - 1) / side, (height + side - 1) / side};
  Plane energy(cells.columns, cells.rows);
  tbb::parallel_for(0, cells.rows, [&](int row) {
    for (int y = row * side; y < std::min((row + 1) * side, height); ++y) {
      for (int x = 0; x < width; ++x)
        energy.at(x / side, row) += add_pixel(pair, x, y, cells.at(x / side, row));
    }
  });
  tbb::parallel_for(0, cells.rows, [&](int row) {
    for (int column = 0; column < cells.columns; ++column) {
      float sum = 0;
      for (int near = 0; near < 9; ++near)
        sum += energy.at(std::clamp(column + near % 3 - 1, 0, cells.columns - 1),
                         std::clamp(row + near / 3 - 1, 0, cells.rows - 1));
      Sums weighted;
      weighted.add(cells.at(column, row), 1 / (std::sqrt(sum / (9 * side * side)) + 2 * darkest));
      cells.at(column, row) = weighted;
    }
  });
  return cells;
}

/// The share by which a region's light may differ whatever the evidence. Noise that is rare and
/// bright leaves most small regions too dark, so the noisier of two pictures needs this.
double allowance_for(const PixelPatch& region, bool is_whole_picture, bool edges_may_move) {
  constexpr double always = 0.015;
  const double pixels = 1.0 * region.width * region.height;
  return always + (is_whole_picture ? 0 : 48 / pixels) +
         (edges_may_move ? 4 / std::sqrt(pixels) : 0);
}

std::optional<Bias> bias_in(const PixelPatch& region, const Sums& sums, double threshold,
                            double allowance) {
  std::optional<Bias> clearest;
  for (int channel = 0; channel < 4; ++channel) {
    if (sums.squares[channel] == 0) continue;
    const Bias bias{
        region, channel, sums.difference[channel] / sums.light[channel],
        std::abs(sums.difference[channel]) / std::sqrt(sums.squares[channel]) / threshold};
    if (bias.evidence > (clearest ? clearest->evidence : 1) && std::abs(bias.share) > allowance)
      clearest = bias;
  }
  return clearest;
}

}  // namespace

BiasMap::BiasMap(const ShownPair& pair, bool edges_may_move) {
  Cells cells = weighted_cells(pair);
  columns_ = cells.columns;
  is_biased_.resize(cells.sums.size());
  const double sizes = std::max(std::ceil(std::log2(std::max(cells.columns, cells.rows))), 1.0);
  while (true) {
    const int across = std::max(cells.columns - 1, 1);
    const int down = std::max(cells.rows - 1, 1);
    const double threshold = std::sqrt(2 * std::log(2 * 4 * sizes * across * down / false_alarms));
    for (int square = 0; square < across * down; ++square) {
      const int left = square % across * cells.side;
      const int top = square / across * cells.side;
      const PixelPatch region{left, top, std::min(2 * cells.side, pair.test.width() - left),
                              std::min(2 * cells.side, pair.test.height() - top)};
      if (const auto bias =
              bias_in(region, cells.square_at(square % across, square / across), threshold,
                      allowance_for(region, across * down == 1, edges_may_move)))
        add(*bias);
    }
    if (across * down == 1) return;
    cells = cells.doubled();
  }
}

void BiasMap::add(const Bias& bias) {
  if (!clearest_ || bias.evidence > clearest_->evidence) clearest_ = bias;
  const auto& [left, top, width, height] = bias.region;
  for (int y = top; y < top + height; y += cell_side) {
    for (int x = left; x < left + width; x += cell_side)
      is_biased_[y / cell_side * columns_ + x / cell_side] = true;
  }
}

}  // namespace veneer

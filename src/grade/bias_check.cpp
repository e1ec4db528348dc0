#include "grade/bias_check.hpp"

#include <tbb/parallel_for.h>

#include "compare/squares.hpp"
#include "grade/clipping.hpp"

namespace veneer {
namespace {

constexpr int bias_cell_side = 4;

/// Over some weighted values of the picture v and of the right one r.
struct Residuals {
  float least = 0;  ///< of v − r, if v was rounded to the nearest byte and lost nothing to clipping
  float most = 0;     ///< and if it was rounded down, and lost all that it may have
  float squares = 0;  ///< of v − r
  float light = 0;    ///< r
  float photons = 0;  ///< r, weighted as the squares are, which grow with it
  float across = 0;   ///< what `light` would gain if the picture moved by a pixel
  float down = 0;
  float values = 0;  ///< their number, weighted

  void add(const Residuals& other, float weight = 1) {
    least += weight * other.least;
    most += weight * other.most;
    squares += weight * weight * other.squares;
    light += weight * other.light;
    photons += weight * weight * other.photons;
    across += weight * other.across;
    down += weight * other.down;
    values += weight * other.values;
  }
};

struct RegionSums {
  /// Red, green and blue, their sum, and last the values at or beside the ceiling, such as a
  /// lamp's.
  std::array<Residuals, 5> kinds{};
  static constexpr int grey = 3;
  static constexpr int glare = 4;

  float weight = 1;  ///< that one cell's sums have been multiplied by

  void add(const RegionSums& other, float by = 1) {
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) kinds[kind].add(other.kinds[kind], by);
  }
};

class BiasCheck {
 public:
  BiasCheck(const WrittenLight& written, const Image& right, const BiasLimits& limits)
      : written_(written),
        right_(right),
        limits_(limits),
        hidden_(written, right, limits.most_hidden),
        ceiling_(written.ceiling()),
        is_glare_(right.reals().size()),
        cells_(Cells<RegionSums>::covering(right.width(), right.height(), bias_cell_side)) {
    find_glare();
  }

  Misfit run() {
    const auto [width, height] = written_.size();
    tbb::parallel_for(0, cells_.rows, [&](int row) {
      for (int column = 0; column < cells_.columns; ++column)
        cells_.at(column, row) = sums_of_cell(column, row);
    });
    for (const RegionSums& cell : cells_.sums) whole_.add(cell);

    Misfit misfit{.size = written_.size(), .passes = true, .worst_excess = 100};
    for_each_square(cells_, width, height, [&](const Square& square, const RegionSums& sums) {
      const std::array<double, 2> biases = biases_of(square, sums);
      const bool is_biased = biases[0] > 0 || biases[1] > 0;
      if (is_biased) paint(misfit, square.region, biases);
      if (square.is_whole_picture)
        misfit.findings = findings_on_whole(square, is_biased && (biases[0] == 0 || biases[1] == 0),
                                            misfit.passes);
    });
    return misfit;
  }

 private:
  std::size_t place_of(int x, int y, int channel) const {
    return 4 * right_.index(std::clamp(x, 0, right_.width() - 1),
                            std::clamp(y, 0, right_.height() - 1)) +
           channel;
  }
  float right_at(int x, int y, int channel) const {
    return std::clamp(right_.reals()[place_of(x, y, channel)], 0.0f, 32 * ceiling_);
  }

  /// Calls visit(x, y) for a pixel and its eight neighbours.
  template <class Visit>
  static void for_each_in_3x3(int x, int y, Visit visit) {
    for (int near = 0; near < 9; ++near) visit(x + near % 3 - 1, y + near / 3 - 1);
  }

  /// Marks what is at or beside something near the ceiling. A lone speck is only noise of the right
  /// picture, which would be too dark without it.
  void find_glare() {
    for (int y = 0; y < right_.height(); ++y) {
      for (int x = 0; x < right_.width(); ++x) {
        for (int channel = 0; channel < 3; ++channel) {
          const auto is_bright = [&](int column, int row) {
            return right_at(column, row, channel) > 0.9f * ceiling_;
          };
          if (right_.reals()[4 * right_.index(x, y) + channel] <= 0.9f * ceiling_) continue;
          int bright = 0;
          for_each_in_3x3(x, y,
                          [&](int column, int row) { bright += is_bright(column, row) ? 1 : 0; });
          if (bright > 3)
            for_each_in_3x3(x, y, [&](int column, int row) {
              is_glare_[place_of(column, row, channel)] = true;
            });
        }
      }
    }
  }

  void add_pixel(int x, int y, RegionSums& sums) const {
    Residuals grey;
    for (int channel = 0; channel < 3; ++channel) {
      const int byte = written_.byte(x, y, channel);
      const float least = written_.least(byte);
      const float light = right_at(x, y, channel);
      const float most = written_.is_clipped(byte)
                             ? std::max(ceiling_ + hidden_.behind(light), light)
                             : written_.most(byte);
      if (is_glare_[place_of(x, y, channel)]) {
        // Clipping and anti-aliasing both change such a value greatly, so it need only be bright.
        float floor = 0.6f * ceiling_;
        for_each_in_3x3(x, y, [&](int column, int row) {
          floor = std::min(floor, 0.6f * right_at(column, row, channel));
        });
        sums.kinds[RegionSums::glare].add({.most = std::min(most, ceiling_) - floor,
                                           .squares = (least - floor) * (least - floor),
                                           .light = floor});
        continue;
      }
      const Residuals one{least - light,
                          most - light,
                          (least - light) * (least - light),
                          light,
                          light,
                          (right_at(x + 1, y, channel) - right_at(x - 1, y, channel)) / 2,
                          (right_at(x, y + 1, channel) - right_at(x, y - 1, channel)) / 2,
                          1};
      sums.kinds[channel].add(one);
      grey.add(one);
    }
    grey.squares = grey.least * grey.least;
    sums.kinds[RegionSums::grey].add(grey);
  }

  /// Dark cells count for more, so that the noise of bright ones cannot hide a bias in them. The
  /// weight comes from the pixels round the cell, since its own would favour it when the right
  /// picture's noise is low.
  float weight_of_cell(int left, int top) const {
    float light = 0;
    float count = 0;
    for (int y = top - 2; y < top + bias_cell_side + 2; ++y) {
      for (int x = left - 2; x < left + bias_cell_side + 2; ++x) {
        const bool is_own =
            x >= left && x < left + bias_cell_side && y >= top && y < top + bias_cell_side;
        if (is_own || x < 0 || y < 0 || x >= right_.width() || y >= right_.height()) continue;
        light +=
            std::min((right_at(x, y, 0) + right_at(x, y, 1) + right_at(x, y, 2)) / 3, ceiling_);
        ++count;
      }
    }
    return 1 / std::sqrt(light / (count + tiny) + 0.01f);
  }

  RegionSums sums_of_cell(int column, int row) const {
    const int left = column * bias_cell_side;
    const int top = row * bias_cell_side;
    RegionSums sums;
    for (int y = top; y < std::min(top + bias_cell_side, right_.height()); ++y) {
      for (int x = left; x < std::min(left + bias_cell_side, right_.width()); ++x)
        add_pixel(x, y, sums);
    }
    RegionSums weighted{.weight = weight_of_cell(left, top)};
    weighted.add(sums, weighted.weight);
    return weighted;
  }

  /// A region that has had no specks looks calm and too dark, so it is taken to be at least as
  /// noisy as the whole picture.
  double noise_of(const RegionSums& sums, int kind) const {
    const Residuals& all = whole_.kinds[kind];
    const Residuals& own = sums.kinds[kind];
    return std::sqrt(std::max(own.squares, own.photons * all.squares / (all.photons + tiny)));
  }

  /// The largest sure biases up and down, as shares of the right light.
  std::array<double, 2> biases_of(const Square& square, const RegionSums& sums) const {
    const double share =
        limits_.max_bias +
        (square.is_whole_picture ? 0 : 32 / square.pixels() + 1 / std::sqrt(square.pixels()));
    // Some light is allowed where there should be none: about a byte's worth in each value. And
    // either picture may have missed every speck of a faint caustic, unless more than about 14 were
    // due.
    const double allowed_each = 0.0004 + 14 * limits_.caustic_speck / square.pixels();
    std::array<double, 2> largest{};
    for (int kind = 0; kind < std::ssize(sums.kinds); ++kind) {
      const Residuals& own = sums.kinds[kind];
      const double moved = 0.75 * (std::abs(own.across) + std::abs(own.down));
      const double beyond = std::max(own.least, -own.most) - moved;
      if (beyond <= std::max(square.threshold * noise_of(sums, kind),
                             share * own.light + allowed_each * own.values))
        continue;
      const bool is_over = own.least > -own.most;
      double& bias = largest[is_over ? 0 : 1];
      bias = std::max<double>(bias, (is_over ? own.least : -own.most) / (own.light + tiny));
    }
    return largest;
  }

  /// Whether a cell is surely much nearer right than a region that holds it, as a sky may be.
  static bool is_blameless(const RegionSums& cell, double bias) {
    return std::ranges::all_of(cell.kinds, [&](const Residuals& own) {
      const double doubt = &own == &cell.kinds.back() ? 0 : std::sqrt(own.squares);
      return std::max({own.least, -own.most, 0.0f}) + doubt <= bias / 2 * own.light;
    });
  }

  /// A smaller region says more exactly where the fault is, so it keeps its colour.
  void paint(Misfit& misfit, const PixelPatch& region, const std::array<double, 2>& biases) {
    misfit.passes = false;
    const auto percent = [](double bias) {
      return static_cast<std::uint8_t>(std::min(std::ceil(100 * bias), 255.0));
    };
    for (int top = region.top; top < region.top + region.height; top += bias_cell_side) {
      for (int left = region.left; left < region.left + region.width; left += bias_cell_side) {
        if (excess_at(misfit, left, top).size() == 0 &&
            !is_blameless(cells_.at(left / bias_cell_side, top / bias_cell_side),
                          std::max(biases[0], biases[1])))
          paint_cell(misfit, left, top, {percent(biases[0]), percent(biases[1])});
      }
    }
  }

  void paint_cell(Misfit& misfit, int left, int top, Excess excess) const {
    for (int y = top; y < std::min(top + bias_cell_side, right_.height()); ++y) {
      for (int x = left; x < std::min(left + bias_cell_side, right_.width()); ++x) {
        excess_at(misfit, x, y) = excess;
        ++misfit.wrong_pixels;
      }
    }
  }

  /// Of a pixel of the right picture.
  Excess& excess_at(Misfit& misfit, int x, int y) const {
    const auto [column, row] = written_.guess().source_of(x, y, misfit.size);
    return misfit.at(column, row);
  }

  std::vector<std::string> findings_on_whole(const Square& square, bool is_biased,
                                             bool passes) const {
    const Residuals& grey = whole_.kinds[RegionSums::grey];
    double excess = 0;
    double light = tiny;
    for (const RegionSums& cell : cells_.sums) {
      excess += cell.kinds[RegionSums::grey].least / cell.weight;
      light += cell.kinds[RegionSums::grey].light / cell.weight;
    }
    const double bias = 100 * excess / light;
    if (!passes) {
      if (!is_biased || std::abs(bias) < 1)
        return {"parts of the picture are brighter or darker than its noise can explain"};
      return {
          fmt::format("the picture is {:.1f}% too {} as a whole, which its noise cannot explain",
                      std::abs(bias), bias > 0 ? "bright" : "dark")};
    }
    const double unseen =
        100 * (square.threshold * noise_of(whole_, RegionSums::grey) + grey.most - grey.least) /
        (grey.light + tiny);
    if (unseen + 100 * limits_.max_bias < 5 || grey.light == 0) return {};
    return {
        fmt::format("it is so noisy that a bias of up to about {:.0f}% would not show; more "
                    "samples would give a surer mark",
                    unseen + 100 * limits_.max_bias)};
  }

  const WrittenLight& written_;
  const Image& right_;
  BiasLimits limits_;
  HiddenLight hidden_;
  float ceiling_;
  std::vector<bool> is_glare_;
  Cells<RegionSums> cells_;
  RegionSums whole_;
};

}  // namespace

Misfit check_for_bias(const WrittenLight& written, const Image& right, const BiasLimits& limits) {
  return BiasCheck(written, right, limits).run();
}

}  // namespace veneer

#pragma once

#include "grade/transfer.hpp"

namespace veneer {

/// Where the samples of a band are taken.
enum class BandKind {
  fine,        ///< all over each pixel and its eight neighbours, with every texture filter
  coarse,      ///< likewise, but at fewer points
  own_filter,  ///< as `fine`, with only the scene's own texture filter
  centers,     ///< only at each pixel's centre
};

/// The least and greatest light that a tracer could find for each pixel, wherever it put its
/// samples and however it blended them.
class Band {
 public:
  /// Light levels for red, green and blue. The greatest are negated, so that a band widens by `min`
  /// alone.
  struct alignas(16) Limits {
    std::array<std::int16_t, 8> levels;

    int low(int channel) const { return levels[channel]; }
    int high(int channel) const { return -levels[4 + channel]; }
    void include(const Limits& other) {
      for (int i = 0; i < 8; ++i) levels[i] = std::min(levels[i], other.levels[i]);
    }
  };

  /// Renders the band of a tracer that makes these mistakes.
  Band(Assignment& assignment, const Mistakes& mistakes, PictureSize size, BandKind kind);

  const Limits& at(int x, int y) const { return limits_[index_of(x + margin, y + margin)]; }
  std::size_t bytes() const { return limits_.size() * sizeof(Limits); }

 private:
  static constexpr int margin = 1;

  /// Each pixel is cut into `parts` × `parts`, and sampled in those from `first` to `last` each
  /// way.
  struct Lattice {
    int parts;
    int first = 0;
    int last = parts - 1;
  };

  std::size_t index_of(int column, int row) const {
    return static_cast<std::size_t>(row) * (size_.width + 2 * margin) + column;
  }
  void add_tracer(Assignment& assignment, const Alterations& alterations, BandKind kind);
  void add_samples(const AlteredScene& altered, const Lattice& lattice, bool filtered);
  void include_neighbours();

  PictureSize size_;
  std::vector<Limits> limits_;
};

}  // namespace veneer

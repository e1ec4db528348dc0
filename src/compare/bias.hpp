#pragma once

#include <optional>
#include <vector>

#include "compare/plane.hpp"
#include "compare/shown.hpp"

namespace veneer {

/// A region in which the test picture has more light than the reference, or less, beyond all doubt.
struct Bias {
  PixelPatch region;
  int channel;      ///< red, green, blue or alpha
  double share;     ///< of the light there; below 0 if the test picture is darker
  double evidence;  ///< how many times its threshold the statistic is
};

/// Tells bias from noise, with no knowledge of how noisy either picture is.
///
/// Noise is as likely to make one picture the brighter as the other, so over any region the
/// differences d keep |Σd| ≤ z·√Σd², but for a chance of at most 2·exp(−z²/2) (Hoeffding's
/// inequality). This tries overlapping squares of 8, 16, 32... pixels a side, and the whole
/// picture, with z set by their number.
class BiasMap {
 public:
  /// With `edges_may_move`, it allows for what moving them by a part of a pixel does to a square's
  /// light.
  BiasMap(const ShownPair& pair, bool edges_may_move);

  /// Whether a pixel lies in any region with a bias.
  bool holds(int x, int y) const { return is_biased_[y / cell_side * columns_ + x / cell_side]; }
  const std::optional<Bias>& clearest() const { return clearest_; }

  static constexpr int cell_side = 4;

 private:
  void add(const Bias& bias);

  int columns_;
  std::vector<bool> is_biased_;
  std::optional<Bias> clearest_;
};

}  // namespace veneer

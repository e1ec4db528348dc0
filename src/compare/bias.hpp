#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compare/plane.hpp"
#include "compare/shown.hpp"

namespace veneer {

/// Differences that come only from how two renderers sampled the same picture.
struct Ignored {
  bool antialiasing = false;
  bool noise = false;
};

/// A region whose differences are beyond all doubt more than noise.
struct Bias {
  PixelPatch region;
  /// Red, green, blue or alpha, of which one picture has more. With none, the differences form a
  /// pattern.
  std::optional<int> channel;
  bool is_brighter;  ///< whether the test picture has more
  double evidence;   ///< how many times its threshold the statistic is
};

/// Such as "as a whole, the test picture has 3.1% more red than the reference".
std::string in_words(const Bias& bias, const ShownPair& pair);

/// Tells bias from noise, with no knowledge of how noisy either picture is.
///
/// It tests the differences in each `Square`, of 8 pixels a side and up. The same test on the
/// products of neighbouring signs finds a changed texture whose mean is right.
class BiasMap {
 public:
  BiasMap(const ShownPair& pair, double tolerance, const Ignored& ignored);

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

#pragma once

#include <string>

#include "compare/bias.hpp"

namespace veneer {

/// Differences that come only from how two renderers sampled the same picture.
struct Ignored {
  bool antialiasing = false;
  bool noise = false;
};

/// What is left of the differences between two pictures, once those are set aside.
struct Unexplained {
  std::int64_t pixels = 0;
  std::optional<Bias> bias;  ///< the clearest

  /// Such as "the whole test picture is 3.1% brighter". Empty if there is no bias.
  std::string bias_in_words(const ShownPair& pair) const;
};

/// A pixel differs if any channel does by more than `tolerance`. Within a region that has a bias,
/// nothing explains it.
Unexplained unexplained_in(const ShownPair& pair, double tolerance, const Ignored& ignored);

}  // namespace veneer

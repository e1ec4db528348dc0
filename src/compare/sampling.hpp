#pragma once

#include "compare/bias.hpp"

namespace veneer {

/// The differences between two pictures that remain once the `Ignored` kinds are set aside.
struct Unexplained {
  std::int64_t pixels = 0;
  std::optional<Bias> bias;  ///< the clearest
};

/// A pixel differs if any channel does by more than `tolerance`. Within a region that has a bias,
/// nothing explains it.
Unexplained unexplained_in(const ShownPair& pair, double tolerance, const Ignored& ignored);

/// For pictures that have more `differing` pixels than are `allowed`, but would not if more were
/// ignored.
std::vector<std::string> hints_on_sampling(const ShownPair& pair, double tolerance,
                                           const Ignored& ignored, std::int64_t differing,
                                           std::int64_t allowed);

}  // namespace veneer

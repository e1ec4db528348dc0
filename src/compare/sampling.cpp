#include "compare/sampling.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <cmath>
#include <numeric>

#include "compare/edges.hpp"
#include "compare/metrics.hpp"

namespace veneer {

std::string Unexplained::bias_in_words(const ShownPair& pair) const {
  if (!bias) return {};
  constexpr std::array channels{"red", "green", "blue", "alpha"};
  const auto& [left, top, width, height] = bias->region;
  const bool is_whole = width == pair.test.width() && height == pair.test.height();
  // The share is of the mean of the two pictures.
  const double of_reference = bias->share / std::max(1 - bias->share / 2, 0.01);
  return fmt::format(
      "{}, the test picture has {:.3g}% {} {} than the reference, which sampling cannot explain",
      is_whole ? "as a whole"
               : fmt::format("in the {}x{} pixels from ({}, {})", width, height, left, top),
      100 * std::abs(of_reference), of_reference > 0 ? "more" : "less", channels.at(bias->channel));
}

Unexplained unexplained_in(const ShownPair& pair, double tolerance, const Ignored& ignored) {
  const BiasMap biases(pair, ignored.antialiasing);
  std::vector<std::int64_t> in_rows(pair.test.height());
  tbb::parallel_for(0, pair.test.height(), [&](int y) {
    for (int x = 0; x < pair.test.width(); ++x) {
      const bool is_biased = biases.holds(x, y);
      if ((ignored.noise && !is_biased) || !pixel_differs(pair, x, y, tolerance)) continue;
      if (is_biased || !may_be_antialiasing(pair, x, y, tolerance)) ++in_rows[y];
    }
  });
  return {std::reduce(in_rows.begin(), in_rows.end()), biases.clearest()};
}

}  // namespace veneer

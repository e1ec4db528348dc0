#include "compare/sampling.hpp"

#include <tbb/parallel_for.h>

#include <numeric>

#include "compare/edges.hpp"
#include "compare/metrics.hpp"

namespace veneer {

Unexplained unexplained_in(const ShownPair& pair, double tolerance, const Ignored& ignored) {
  const BiasMap biases(pair, tolerance, ignored);
  // In fewer pixels than a square of 8, no bias could ever be shown.
  const bool ignores_noise =
      ignored.noise && std::int64_t{pair.test.width()} * pair.test.height() >= 64;
  std::vector<std::int64_t> in_rows(pair.test.height());
  tbb::parallel_for(0, pair.test.height(), [&](int y) {
    for (int x = 0; x < pair.test.width(); ++x) {
      const bool is_biased = biases.holds(x, y);
      if ((ignores_noise && !is_biased) || !pixel_differs(pair, x, y, tolerance)) continue;
      if (is_biased || !ignored.antialiasing || !may_be_antialiasing(pair, x, y, tolerance))
        ++in_rows[y];
    }
  });
  return {std::reduce(in_rows.begin(), in_rows.end()), biases.clearest()};
}

std::vector<std::string> hints_on_sampling(const ShownPair& pair, double tolerance,
                                           const Ignored& ignored, std::int64_t differing,
                                           std::int64_t allowed) {
  const auto would_pass = [&](const Ignored& more) {
    return unexplained_in(pair, tolerance, more).pixels <= allowed;
  };
  if (differing <= allowed || ignored.noise || !would_pass({.antialiasing = true, .noise = true}))
    return {};
  const bool is_edges = !ignored.antialiasing && would_pass({.antialiasing = true});
  // A few stray pixels would pass as noise too, but are more likely a fault. And in heavy noise,
  // every pixel looks like an edge.
  const double share = static_cast<double>(differing) / pair.test.width() / pair.test.height();
  const bool is_noise = differing > 64 && share > (is_edges ? 0.5 : 0.05) &&
                        (ignored.antialiasing || would_pass({.noise = true}));
  if (is_edges && is_noise)
    return {
        "only noise or fine detail differs; --ignore-noise or --ignore-antialiasing accepts that"};
  if (is_edges)
    return {
        "only edges differ, as with another kind of anti-aliasing; --ignore-antialiasing accepts "
        "that"};
  if (is_noise) return {"only noise differs, as with another seed; --ignore-noise accepts that"};
  return {};
}

}  // namespace veneer

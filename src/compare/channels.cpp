#include "compare/channels.hpp"

#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "image/image_file.hpp"
#include "math/srgb.hpp"

namespace veneer {
namespace {

/// Colour is measured on the sRGB curve, as the main picture is. Depth is often infinite on a miss,
/// so a value that is not finite is no fault if the other file has the same.
double sample_error(double a, double b, bool is_color) {
  if (a == b || (std::isnan(a) && std::isnan(b))) return 0;
  if (!std::isfinite(a) || !std::isfinite(b)) return std::numeric_limits<double>::infinity();
  return is_color ? std::abs(linear_to_srgb(a) - linear_to_srgb(b)) : std::abs(a - b);
}

struct ReadChannel {
  const PixelWindow& data;
  const ChannelValues& values;

  double at(std::int64_t x, std::int64_t y) const {
    return data.holds(x, y) ? values[(y - data.y) * data.width + x - data.x] : 0;
  }
};

/// Over both data windows, less the pixels in `left_out`.
void measure_channel(const ReadChannel& reference, const ReadChannel& test, bool is_color,
                     const PixelWindow& left_out, ChannelDifference& difference) {
  const auto measure_window = [&](const PixelWindow& window, const PixelWindow& done) {
    for (std::int64_t y = window.y; y < window.y + window.height; ++y) {
      for (std::int64_t x = window.x; x < window.x + window.width; ++x) {
        if (done.holds(x, y) || left_out.holds(x, y)) continue;
        const double error = sample_error(reference.at(x, y), test.at(x, y), is_color);
        if (error > difference.tolerance) ++difference.differing_pixels;
        if (error <= difference.max_error) continue;
        difference.max_error = error;
        difference.worst_x = x;
        difference.worst_y = y;
      }
    }
  };
  measure_window(reference.data, {});
  measure_window(test.data, reference.data);
}

bool lies_within(const PixelWindow& inner, const PixelWindow& outer) {
  return outer.holds(inner.x, inner.y) &&
         outer.holds(inner.x + inner.width - 1, inner.y + inner.height - 1);
}

/// Pairs of channels that are read together, and what comes of each.
struct ChannelBatch {
  std::vector<int> in_reference;
  std::vector<int> in_test;
  std::vector<ChannelDifference> differences;
  std::int64_t samples = 0;
};

std::vector<ChannelBatch> plan_batches(const ExrSource& reference, const ExrSource& test,
                                       std::span<const ChannelPair> pairs,
                                       const PixelWindow& picture, double tolerance) {
  // Each reading decompresses a whole part, but all of a large file might not fit in memory.
  constexpr std::int64_t samples_at_once = 1 << 25;
  std::vector<ChannelBatch> batches;
  for (const ChannelPair& pair : pairs) {
    const FileChannel& ours = reference.channels[pair.reference];
    const FileChannel& theirs = test.channels[pair.test];
    const bool is_id = ours.is_id || theirs.is_id;
    const bool is_shown = pair.is_shown && !is_id;
    if (is_shown && lies_within(ours.data, picture) && lies_within(theirs.data, picture)) continue;
    const std::int64_t samples = std::max(ours.data.area(), theirs.data.area());
    if (batches.empty() || batches.back().samples + samples > samples_at_once)
      batches.emplace_back();
    ChannelBatch& batch = batches.back();
    batch.in_reference.push_back(pair.reference);
    batch.in_test.push_back(pair.test);
    batch.differences.push_back({ours.name, is_id ? 0 : tolerance, is_shown});
    batch.samples += samples;
  }
  return batches;
}

}  // namespace

std::vector<ChannelDifference> compare_channels(const ExrSource& reference, const ExrSource& test,
                                                std::span<const ChannelPair> pairs,
                                                const PixelWindow& picture, double tolerance) {
  std::vector<ChannelDifference> unequal;
  for (ChannelBatch& batch : plan_batches(reference, test, pairs, picture, tolerance)) {
    std::vector<ChannelValues> expected;
    std::vector<ChannelValues> found;
    tbb::parallel_invoke([&] { expected = read_exr_channels(reference.path, batch.in_reference); },
                         [&] { found = read_exr_channels(test.path, batch.in_test); });
    tbb::parallel_for(std::size_t{0}, expected.size(), [&](std::size_t i) {
      const FileChannel& ours = reference.channels[batch.in_reference[i]];
      const FileChannel& theirs = test.channels[batch.in_test[i]];
      ChannelDifference& difference = batch.differences[i];
      measure_channel({ours.data, expected[i]}, {theirs.data, found[i]},
                      ours.is_color && theirs.is_color,
                      difference.is_outside_picture ? picture : PixelWindow{}, difference);
    });
    std::ranges::copy_if(batch.differences, std::back_inserter(unequal),
                         [](const ChannelDifference& one) { return one.max_error > 0; });
  }
  return unequal;
}

}  // namespace veneer

// Each mix of a move, a swap and a change of tone is tried on a sample of the reference's pixels,
// to see which comes nearest the test picture.

#include "compare/diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <random>

#include "compare/median.hpp"
#include "math/srgb.hpp"

namespace veneer {
namespace {

using Samples = std::vector<float>;  ///< red, green and blue of each sampled pixel
using Positions = std::vector<std::array<int, 2>>;

/// A way to get a pixel's place wrong. The one with no description is right.
struct Move {
  std::string description;
  bool mirrored = false;
  bool flipped = false;
  int right = 0;
  int down = 0;
};

/// A way to get a value wrong. The one with no description is right.
struct Tone {
  std::string description;
  std::function<float(float)> apply;
};

std::vector<Move> classic_moves() {
  std::vector<Move> moves{
      {""},
      {"it is flipped upside down; do its rows run from the bottom?", false, true},
      {"it is mirrored left to right; is the camera's right vector reversed?", true, false},
      {"it is turned by 180 degrees (both flipped and mirrored)", true, true}};
  const std::array<std::string, 3> across{"left", "", "right"};
  const std::array<std::string, 3> along{"up", "", "down"};
  for (const int down : {0, -1, 1}) {
    for (const int right : {0, -1, 1}) {
      if (right == 0 && down == 0) continue;
      moves.push_back({fmt::format("it is shifted one pixel {}{}{}", across[right + 1],
                                   right != 0 && down != 0 ? " and " : "", along[down + 1]),
                       false, false, right, down});
    }
  }
  return moves;
}

/// Every pixel of a small picture, or a fixed random choice, which no pattern can hide from.
Positions sample_positions(int width, int height) {
  constexpr int most = 4096;
  const int count = width * height;
  std::minstd_rand random;
  Positions positions;
  for (int i = 0; i < std::min(count, most); ++i) {
    const int index = count <= most ? i : static_cast<int>(random() % count);
    positions.push_back({index % width, index / width});
  }
  return positions;
}

Samples sample(const Image& shown, const Positions& positions, const Move& move, bool swapped) {
  const auto source = [](int position, int size, bool reversed, int shift) {
    return std::clamp((reversed ? size - 1 - position : position) - shift, 0, size - 1);
  };
  Samples samples;
  for (const auto& [x, y] : positions) {
    const Rgba color = seen_color(shown, source(x, shown.width(), move.mirrored, move.right),
                                  source(y, shown.height(), move.flipped, move.down));
    samples.insert(samples.end(), {color[swapped ? 2 : 0], color[1], color[swapped ? 0 : 2]});
  }
  return samples;
}

/// The median of `relation(reference, test)` over the values that neither picture clips, or else
/// `neutral`.
float typical(const Samples& reference, const Samples& test, float neutral,
              float (*relation)(float, float)) {
  Samples values;
  for (std::size_t i = 0; i < test.size(); ++i) {
    const bool clipped = std::min(reference[i], test[i]) < 0.02f || test[i] == 1;
    if (!clipped) values.push_back(relation(reference[i], test[i]));
  }
  return median_of(values, neutral);
}

std::vector<Tone> classic_tones(const Samples& reference, const Samples& test) {
  const float light = typical(reference, test, 1, [](float from, float to) {
    return srgb_to_linear(to) / srgb_to_linear(from);
  });
  const float gain = typical(reference, test, 1, [](float from, float to) { return to / from; });
  const float offset = typical(reference, test, 0, [](float from, float to) { return to - from; });
  const auto uniformly = [](bool brighter, const std::string& amount) {
    return fmt::format("it is uniformly {}: {}", brighter ? "brighter" : "darker", amount);
  };
  return {
      {"", [](float value) { return value; }},
      {"gamma is missing: it holds linear values where the reference is sRGB",
       srgb_to_linear<float>},
      {"gamma is applied twice, or the reference lacks it", linear_to_srgb<float>},
      {uniformly(light > 1, fmt::format("{:.3g} times the light", light)),
       [=](float value) { return linear_to_srgb(light * srgb_to_linear(value)); }},
      {uniformly(gain > 1, fmt::format("{:.3g} times the stored values", gain)),
       [=](float value) { return gain * value; }},
      {uniformly(offset > 0, fmt::format("by {:.3g}/255", std::abs(offset) * 255)),
       [=](float value) { return value + offset; }},
  };
}

/// The mean error left after a change of tone, with the result stored as the test picture is.
double error_left(const Samples& reference, const Tone& tone, const Samples& test, Depth depth) {
  const float levels = depth == Depth::byte ? 255 : 65535;
  double sum = 0;
  for (std::size_t i = 0; i < test.size(); ++i) {
    const float changed = std::clamp(tone.apply(reference[i]), 0.0f, 1.0f);
    sum += std::abs(std::rint(changed * levels) - std::rint(test[i] * levels));
  }
  return sum / levels / static_cast<double>(test.size());
}

bool is_all_black(const Image& shown) {
  for (int y = 0; y < shown.height(); ++y) {
    for (int x = 0; x < shown.width(); ++x) {
      if (seen_color(shown, x, y) != Rgba{0, 0, 0, 1}) return false;
    }
  }
  return true;
}

}  // namespace

std::vector<std::string> diagnose(const ShownPair& pair) {
  if (is_all_black(pair.test) && !is_all_black(pair.reference)) return {"it is all black"};
  const Positions positions = sample_positions(pair.test.width(), pair.test.height());
  const Samples test = sample(pair.test, positions, {}, false);

  std::vector<std::string> best;
  double best_score = std::numeric_limits<double>::infinity();
  for (const bool swapped : {false, true}) {
    for (const Move& move : classic_moves()) {
      const Samples reference = sample(pair.reference, positions, move, swapped);
      for (const Tone& tone : classic_tones(reference, test)) {
        std::vector<std::string> mistakes{move.description, tone.description,
                                          swapped ? "its red and blue are swapped" : ""};
        std::erase(mistakes, "");
        // To be named, a mistake must take away three quarters of the error.
        constexpr double negligible = 1e-5;
        const double error = error_left(reference, tone, test, pair.test.depth()) + negligible;
        const double score = error * std::pow(4, mistakes.size());
        if (score < best_score) {
          best_score = score;
          best = std::move(mistakes);
        }
      }
    }
  }
  return best;
}

}  // namespace veneer

#pragma once

#include "grade/guess.hpp"

namespace veneer {

/// How far a pixel is from what it could be, in its worst channels. The unit is a step of a byte,
/// or one per cent for a noisy scene.
struct Excess {
  std::uint8_t over = 0;
  std::uint8_t under = 0;

  int size() const { return std::max(over, under); }
};

/// Where a picture departs from a guess.
struct Misfit {
  PictureSize size;
  std::vector<Excess> excesses = std::vector<Excess>(size.pixels());
  std::int64_t wrong_pixels = 0;
  bool passes = false;
  double worst_excess = 25;  ///< at which a pixel is wholly lost
  std::vector<std::string> findings{};

  Excess& at(int x, int y) { return excesses[static_cast<std::size_t>(y) * size.width + x]; }
  const Excess& at(int x, int y) const {
    return excesses[static_cast<std::size_t>(y) * size.width + x];
  }
  /// From 0 to 1.
  double loss() const {
    double sum = 0;
    for (const Excess& excess : excesses) sum += std::min(excess.size() / worst_excess, 1.0);
    return sum / static_cast<double>(size.pixels());
  }
  double wrong_share() const {
    return static_cast<double>(wrong_pixels) / static_cast<double>(size.pixels());
  }
};

/// Calls visit(x, y) for each wrong pixel.
template <class Visit>
void for_each_wrong(const Misfit& misfit, Visit visit) {
  for (int y = 0; y < misfit.size.height; ++y) {
    for (int x = 0; x < misfit.size.width; ++x) {
      if (misfit.at(x, y).size() > 0) visit(x, y);
    }
  }
}

/// One student's picture, and a way to hold it against guesses.
class Evidence {
 public:
  virtual ~Evidence() = default;

  /// Looks at every pixel.
  virtual Misfit check(const Guess& guess) = 0;
  /// A quick measure of misfit, which falls as a guess comes nearer.
  virtual double estimate(const Guess& guess) = 0;
  /// Later estimates give more weight to these pixels, however few they are.
  virtual void focus_on(const Misfit& /*misfit*/) {}

  /// Whether `check` is so strict that only the true guess is likely to pass.
  virtual bool is_strict() const = 0;
  /// Whether a guess is worth trying at all.
  virtual bool can_judge(const Guess& guess) = 0;
  /// The gain that best suits a guess that has none.
  virtual double gain_for(const Guess& guess) = 0;
  /// Mistakes whose amounts have been fitted to what a guess leaves unexplained.
  virtual Mistakes fitted_mistakes(const Guess& /*guess*/) { return {}; }
  /// Whether what a guess leaves unexplained changes at random from pixel to pixel.
  virtual bool is_speckled(const Guess& /*guess*/) { return false; }

  /// For a guess that does not explain everything: whether the picture clearly shows the one
  /// mistake that it has more than `rest`.
  virtual bool confirms(const Guess& guess, const Guess& rest) = 0;
};

/// One channel of a pixel, in a picture of Depth::byte.
inline int byte_at(const Image& picture, int x, int y, int channel) {
  return static_cast<int>(picture.words()[picture.index(x, y)] >> 8 * channel & 0xff);
}

}  // namespace veneer

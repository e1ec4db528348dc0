#pragma once

#include "math/dual.hpp"

namespace veneer {

/// A few points in a sample's footprint, for averaging what has no closed form for its mean.
/// They are stratified, and come in opposite pairs, so the mean of anything linear is exact.
class FootprintPoints {
 public:
  static constexpr int most = 16;
  static constexpr int fewest = 4;  ///< for a colour; each lookup of a slope takes half as many
  /// For `deviates`: a texture's `use` is below this, and that of a formula's noise is not.
  static constexpr int uses_of_textures = 31;
  template <class T>
  using Each = std::array<T, most>;

  /// How many are worth their cost when a pixel has so many samples.
  static int count_for(int samples) { return samples == 1 ? most : samples <= 8 ? 8 : fewest; }

  /// `count` is 2, 4, 8 or 16. The points shift from one `position` to the next, so that what they
  /// miss shows as faint noise and not as a bias.
  FootprintPoints(const DualVec& position, int count);

  int count() const { return count_; }
  /// From the footprint's middle.
  const ScreenStep& offset(int point) const { return offsets_[point]; }
  /// A standard normal number for each point. Each `use` gets them in another order.
  Each<Float> deviates(int use) const;

 private:
  int count_;
  Float phase_;
  Each<ScreenStep> offsets_;
};

}  // namespace veneer

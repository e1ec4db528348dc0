#include "sampling/footprint_points.hpp"

namespace veneer {

FootprintPoints::FootprintPoints(const DualVec& position, int count) : count_(count) {
  // A hash of the position's bits would make the picture depend on how the CPU rounds.
  const Float width = magnitude(dx_of(position)) + magnitude(dy_of(position)) + tiny;
  phase_ = clamp(fract(dot(value_of(position), Vec3f{9.71f, 13.93f, 11.27f}) / width), 0, 0.999f);
  const Float second_phase = fract(phase_ * 7.31f);
  const int pairs = count / 2;
  const float step = 1 / static_cast<float>(count);
  for (int pair = 0; pair < pairs; ++pair) {
    const Float x = (static_cast<float>(pair) + phase_) * step;
    const Float y = (static_cast<float>((5 * pair + 3) % pairs) + second_phase) *
                    (pair % 2 == 0 ? step : -step);
    offsets_[pairs + pair] = {x, y};
    offsets_[pairs - 1 - pair] = {-x, -y};
  }
}

FootprintPoints::Each<Float> FootprintPoints::deviates(int use) const {
  const auto place = [&](int point) { return (point * (3 + 2 * (use % 7)) + 5 * use) % count_; };
  Each<Float> numbers;
  for (int point = count_ / 2; point < count_; ++point) {
    // Pólya's inverse of the normal distribution, scaled to a variance of 1.
    const Float size = sqrt(max(-1.63f * log(1 - square(2 * offsets_[point].x)), 0));
    numbers[place(point)] = size;
    numbers[place(count_ - 1 - point)] = -size;
  }
  // With one order everywhere, what two uses had in common by chance would be a bias.
  Float digits = phase_ * static_cast<float>(2 * use + 11);
  for (int bit = 1; bit < count_; bit *= 2) {
    digits = fract(digits) * 2;
    const Mask swaps = digits >= 1;
    for (int point = 0; point < count_; ++point) {
      if ((point & bit) != 0) continue;
      const Float first = numbers[point];
      numbers[point] = select(swaps, numbers[point | bit], first);
      numbers[point | bit] = select(swaps, first, numbers[point | bit]);
    }
  }
  return numbers;
}

}  // namespace veneer

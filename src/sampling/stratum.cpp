#include "sampling/stratum.hpp"

#include <cmath>

namespace veneer {

Stratum Stratum::of(int sample, int count) {
  const int rows = static_cast<int>(std::lround(std::sqrt(count)));
  const int row = ((sample + 1) * rows - 1) / count;
  const int first = row * count / rows;
  const int next = (row + 1) * count / rows;
  const auto in_row = static_cast<float>(next - first);
  const auto total = static_cast<float>(count);
  return {static_cast<float>(sample - first) / in_row, static_cast<float>(first) / total,
          1 / in_row, in_row / total};
}

}  // namespace veneer

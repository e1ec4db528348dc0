#include "noise/tables.hpp"

#include <cmath>
#include <numeric>
#include <random>

namespace veneer {
namespace {

// The standard fixes this generator's numbers, but not those of std::shuffle or the
// distributions. Avoiding those keeps pictures the same with every standard library.
using Generator = std::mt19937;

template <std::size_t Size>
void set_gradient(Gradients<Size>& table, std::size_t i, const std::array<double, 4>& direction,
                  double scale) {
  table.x[i] = static_cast<float>(direction[0] * scale);
  table.y[i] = static_cast<float>(direction[1] * scale);
  table.z[i] = static_cast<float>(direction[2] * scale);
  table.time[i] = static_cast<float>(direction[3] * scale);
}

/// Perlin's method: keep the random points of a cube that lie in its ball, and normalise them.
Gradients<256> make_random_directions(int dimensions) {
  Generator generator(1985);
  Gradients<256> table{};
  for (std::size_t count = 0; count < 256;) {
    std::array<double, 4> point{};
    for (int i = 0; i < dimensions; ++i) point[i] = static_cast<double>(generator()) * 0x1p-31 - 1;
    const double radius =
        std::sqrt(std::inner_product(point.begin(), point.end(), point.begin(), 0.0));
    if (radius <= 1) set_gradient(table, count++, point, 1 / radius);
  }
  return table;
}

}  // namespace

const Gradients<32>& hypercube_edges() {
  static const Gradients<32> edges = [] {
    Gradients<32> table{};
    for (std::size_t i = 0; i < 32; ++i) {
      std::array<double, 4> edge{};  // 0 on axis i / 8; the low bits of i sign the other three
      for (std::size_t bit = 0; bit < 3; ++bit) {
        edge[(i / 8 + 1 + bit) % 4] = (i >> bit & 1) == 0 ? 1 : -1;
      }
      set_gradient(table, i, edge, std::sqrt(2.0 / 3));
    }
    return table;
  }();
  return edges;
}

const Gradients<256>& random_directions(bool with_time) {
  static const std::array tables{make_random_directions(3), make_random_directions(4)};
  return tables[with_time ? 1 : 0];
}

const std::array<ByteTable, 4>& axis_permutations() {
  static const auto shuffles = [] {
    Generator generator(2008);
    std::array<ByteTable, 4> tables{};
    for (ByteTable& table : tables) {
      std::iota(table.begin(), table.end(), 0);
      for (std::size_t i = 255; i > 0; --i) std::swap(table[i], table[generator() % (i + 1)]);
    }
    return tables;
  }();
  return shuffles;
}

}  // namespace veneer

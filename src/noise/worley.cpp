#include "noise/worley.hpp"

#include "math/hash.hpp"

namespace veneer {

NearestPoints worley(const Vec3& p, int dimensions, float jitter, int seed) {
  const Vec3f used{1, 1, dimensions == 3 ? 1.0f : 0.0f};
  const Vec3 home = floor(p) * used;
  const Vec3 from_middle = p - home - Vec3f::all(0.5f);
  Float first = infinity;
  Float second = infinity;
  Int nearest = 0;

  const auto visit = [&](const Vec3f& step) {
    const Int bits = hash_cell(home + step, seed);
    const Vec3 offset = (step + (unit_cube(bits) - Vec3f::all(0.5f)) * jitter - from_middle) * used;
    const Float distance2 = dot(offset, offset);
    nearest = select(distance2 < first, bits, nearest);
    second = min(second, max(first, distance2));
    first = min(first, distance2);
  };
  // Cells two steps away rarely hold a nearer point, so they are visited only if they could.
  const auto could_be_nearer = [&](const Vec3f& step) {
    const Vec3 gap = max(abs(step - from_middle) - Vec3f::all(jitter / 2), Vec3::all(0)) * used;
    return any(dot(gap, gap) <= second);
  };

  constexpr std::array<float, 5> near_to_far{0, -1, 1, -2, 2};
  for (int layer = 0; layer < (dimensions == 3 ? 5 : 1); ++layer) {
    for (const float y : near_to_far) {
      for (const float x : near_to_far) {
        const Vec3f step{x, y, near_to_far[layer]};
        if (could_be_nearer(step)) visit(step);
      }
    }
  }
  return {sqrt(first), sqrt(second), unit_interval(hash(nearest))};
}

}  // namespace veneer

#include "geometry/sphere_tree.hpp"

#include <span>
#include <utility>

#include "geometry/sphere.hpp"
#include "math/bounds.hpp"
#include "math/compact.hpp"

namespace veneer {
namespace {

using Ball = SphereTree::Ball;

/// Orders the balls so that each run of `lanes`, of lanes², and so on lies close together.
void cluster(std::span<Ball> balls) {
  if (balls.size() <= lanes) return;
  std::size_t run = lanes;
  while (run * lanes < balls.size()) run *= lanes;
  const std::size_t half = (balls.size() + run - 1) / run / 2 * run;

  Bounds centers;
  for (const Ball& ball : balls) centers.add(ball.center.as<double>());
  const auto axis = longest_axis(centers.high - centers.low);
  std::ranges::nth_element(balls, balls.begin() + static_cast<std::ptrdiff_t>(half), {},
                           [axis](const Ball& ball) { return ball.center.as<double>().*axis; });
  cluster(balls.first(half));
  cluster(balls.subspan(half));
}

/// Calls visit(run) for each run of `lanes` items. The last may be shorter.
template <class T, class Visit>
void for_each_run(const std::vector<T>& items, Visit visit) {
  for (std::size_t first = 0; first < items.size(); first += lanes) {
    visit(std::span(items).subspan(first, std::min<std::size_t>(lanes, items.size() - first)));
  }
}

Vec3 one_lane(const Vec3& v, int lane) { return broadcast(in_lane(v, lane)); }

}  // namespace

SphereTree::SphereTree(std::vector<Ball> balls) {
  cluster(balls);
  std::vector<Bounds> boxes;
  for_each_run(balls, [&](std::span<const Ball> run) {
    Leaf& leaf = leaves_.emplace_back(Leaf{Vec3::all(0), 0});
    Int& objects = objects_.emplace_back(0);
    Bounds& box = boxes.emplace_back();
    for (int lane = 0; const auto& [center, radius, object] : run) {
      const Mask here = lane_numbers() == lane++;
      leaf = {select(here, broadcast(center), leaf.center),
              select(here, radius * radius, leaf.radius2)};
      objects = select(here, Int(object), objects);
      box.add(center.as<double>() - Vec3d::all(radius));
      box.add(center.as<double>() + Vec3d::all(radius));
    }
  });

  while (boxes.size() > 1) {
    std::vector<BoundingBoxes>& level = *levels_.emplace(levels_.begin());
    std::vector<Bounds> above;
    for_each_run(boxes, [&](std::span<const Bounds> run) {
      BoundingBoxes& node = level.emplace_back();
      Bounds& all = above.emplace_back();
      for (int lane = 0; const Bounds& box : run) {
        node.set(lane_numbers() == lane++, box);
        all.add(box);
      }
    });
    boxes = std::move(above);
  }
}

/// Takes rays down the tree a level at a time, and calls visit(ray, leaf, t, met) for each leaf
/// that a ray reaches. It does not stop at the first hit, so that no step waits on the one before
/// or branches on its result.
template <class Visit>
class SphereTree::Walk {
 public:
  Walk(const SphereTree& tree, const Rays& rays, Visit visit)
      : rays_(rays),
        inverse_direction_(inverse_of(rays.direction)),
        per_length2_(per_length2_of(rays.direction)),
        tree_(tree),
        visit_(visit) {}

  void start(Mask active) const {
    PerLane<int> steps;
    store_compactly(active, lane_numbers(), steps.data());
    descend(0, std::span(steps).first(count(active)));
  }

 private:
  static constexpr int lane_bits = std::countr_zero(unsigned{lanes});

  /// A step is the number of a node or leaf times `lanes`, plus the lane of the ray that meets it.
  void descend(std::size_t level, std::span<const int> steps) const {
    if (level == tree_.levels_.size()) return test_leaves(steps);
    const BoundingBoxes* nodes = tree_.levels_[level].data();
    const Int children = lane_numbers() << lane_bits;
    std::array<int, 16 * lanes> below;
    std::size_t size = 0;
    for (const int step : steps) {
      const int ray = step & (lanes - 1);
      const Mask entered = nodes[step >> lane_bits].met_by(
          one_lane(rays_.origin, ray), one_lane(inverse_direction_, ray), rays_.limit[ray]);
      store_compactly(entered, children + (((step - ray) << lane_bits) + ray), &below[size]);
      size += count(entered);
      if (size + lanes > below.size()) descend(level + 1, {below.data(), std::exchange(size, 0)});
    }
    if (size > 0) descend(level + 1, {below.data(), size});
  }

  void test_leaves(std::span<const int> steps) const {
    const Leaf* leaves = tree_.leaves_.data();
    for (const int step : steps) {
      const int ray = step & (lanes - 1);
      const Leaf& leaf = leaves[step >> lane_bits];
      const Float t = sphere_crossing(
          {one_lane(rays_.origin, ray) - leaf.center, one_lane(rays_.direction, ray)},
          per_length2_[ray], leaf.radius2);
      visit_(ray, step >> lane_bits, t, (t > 0) & (t < rays_.limit[ray]));
    }
  }

  Rays rays_;
  Vec3 inverse_direction_;
  Float per_length2_;
  const SphereTree& tree_;
  Visit visit_;
};

void SphereTree::intersect(const Rays& rays, Mask active, Hits& hits) const {
  // For each ray, the nearest so far of the spheres in each lane.
  PerLane<Float> nearest;
  PerLane<Int> which;
  nearest.fill(infinity);
  which.fill(0);
  unsigned found = 0;
  const auto keep_nearest = [&](int ray, int leaf, Float t, Mask met) {
    const Mask nearer = met & (t < nearest[ray]);
    nearest[ray] = select(nearer, t, nearest[ray]);
    which[ray] = select(nearer, Int(leaf), which[ray]);
    found |= static_cast<unsigned>(any(met)) << ray;
  };
  Walk(*this, {rays.origin, rays.direction, hits.t}, keep_nearest).start(active);

  for (; found != 0; found &= found - 1) {
    const int ray = std::countr_zero(found);
    const float t = least_lane(nearest[ray]);
    const int lane = first_lane(nearest[ray] == t);
    hits.replace(lane_numbers() == ray, t, objects_[which[ray][lane]][lane], 0);
  }
}

Mask SphereTree::occluded(const Rays& rays, Mask active) const {
  unsigned blocked = 0;
  const auto note = [&](int ray, int /*leaf*/, Float /*t*/, Mask met) {
    blocked |= static_cast<unsigned>(any(met)) << ray;
  };
  Walk(*this, rays, note).start(active);
  return mask_of(blocked);
}

}  // namespace veneer

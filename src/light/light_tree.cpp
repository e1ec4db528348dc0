#include "light/light_tree.hpp"

#include <numeric>

#include "math/lookup.hpp"
#include "sampling/sampler.hpp"

namespace veneer {

class LightTree::Builder {
 public:
  using Members = std::span<std::int32_t>;

  Builder(std::span<const LightBounds> lights, LightTree& tree) : lights_(lights), tree_(tree) {}

  /// Orders the members as the leaves below `node`.
  void build(std::size_t node, Members members, int depth) {
    if (members.size() < 2) return;
    const std::size_t count = split(members, depth);
    const Members left = members.first(count);
    const Members right = members.subspan(count);
    const Group a = group_of(left);
    const Group b = group_of(right);
    const auto ratio = static_cast<float>(std::clamp(b.power / a.power, 1e-12, 1e12));
    tree_.nodes_.set(
        node, NodeOf<float, std::int32_t>{cluster_of(left, a.box), cluster_of(right, b.box), ratio,
                                          static_cast<std::int32_t>(count)});
    build(node + 1, left, depth + 1);
    build(node + count, right, depth + 1);
  }

 private:
  struct Group {
    Bounds box{};
    double power = 0;

    void add(const Bounds& its_box, double its_power) {
      box.add(its_box);
      power += its_power;
    }
    double cost() const { return box.empty() ? 0 : power * box.radius() * box.radius(); }
  };

  Group group_of(Members members) const {
    Group group;
    for (const int light : members) group.add(lights_[light].box, lights_[light].power);
    return group;
  }

  /// Cuts across the longest side, where power times area is least. Returns how many go left.
  std::size_t split(Members members, int depth) const {
    Bounds centers;
    for (const int light : members) centers.add(lights_[light].box.center());
    const Vec3d size = centers.high - centers.low;
    const auto axis = longest_axis(size);
    constexpr int deepest_cut = 40;  // halving from here on bounds the depth
    if (largest(size) == 0 || depth > deepest_cut) return members.size() / 2;

    constexpr int bins = 16;
    const auto bin_of = [&](int light) {
      const double place = (lights_[light].box.center().*axis - centers.low.*axis) / size.*axis;
      return std::min(static_cast<int>(place * bins), bins - 1);
    };
    std::array<Group, bins> up_to;
    for (const int light : members)
      up_to[bin_of(light)].add(lights_[light].box, lights_[light].power);
    std::array<Group, bins> from = up_to;
    for (int i = 1; i < bins; ++i) {
      up_to[i].add(up_to[i - 1].box, up_to[i - 1].power);
      from[bins - 1 - i].add(from[bins - i].box, from[bins - i].power);
    }
    // Only a clear gain moves the cut from the middle, so rounding does not settle a tie.
    const auto cost = [&](int cut) { return up_to[cut - 1].cost() + from[cut].cost(); };
    int best = bins / 2;
    for (int cut = 1; cut < bins; ++cut) best = cost(cut) < 0.99 * cost(best) ? cut : best;
    const auto right = std::stable_partition(members.begin(), members.end(),
                                             [&](int light) { return bin_of(light) < best; });
    return right - members.begin();
  }

  ClusterOf<float> cluster_of(Members members, const Bounds& box) const {
    const bool two_sided =
        std::ranges::any_of(members, [&](int i) { return lights_[i].two_sided; });
    const auto along = [&](const Vec3d& normal, const Vec3d& axis) {
      return two_sided && dot(normal, axis) < 0 ? -normal : normal;
    };
    Vec3d sum{0, 0, 0};
    for (const int light : members) sum += along(lights_[light].normal, sum);
    const Vec3d axis = length(sum) > 0 ? normalize(sum) : sum;
    double cosine = 1;
    for (const int light : members)
      cosine = std::min(cosine, dot(along(lights_[light].normal, axis), axis));
    const double radius = std::max(box.padded().radius(), 1e-15);
    return {box.center().as<float>(), static_cast<float>(two_sided ? -radius : radius),
            (axis * std::max(cosine, 0.0)).as<float>()};
  }

  std::span<const LightBounds> lights_;
  LightTree& tree_;
};

LightTree::LightTree(std::span<const LightBounds> lights)
    : nodes_(lights.size() - 1),
      light_of_leaf_(lights.size()),
      leaf_of_light_(lights.size()),
      has_falloff_(lights.front().has_falloff) {
  std::iota(light_of_leaf_.begin(), light_of_leaf_.end(), 0);
  Builder(lights, *this).build(0, light_of_leaf_, 0);
  for (int leaf = 0; const int light : light_of_leaf_) leaf_of_light_[light] = leaf++;
}

/// An upper bound on the cosines at both ends, over the squared distance. It is 0 only where no
/// light of the cluster can reach.
Float LightTree::importance(const ClusterOf<Float>& cluster, const Receiver& receiver) const {
  const Vec3 offset = cluster.center - receiver.ray_origin;
  const Float distance2 = dot(offset, offset) + tiny;
  const Float nearness = 1 / sqrt(distance2);
  const Float radius = abs(cluster.radius);

  // Every normal lies within sin θ of `axis`, and every point within `radius` of the centre.
  const Float facing = -dot(cluster.axis, offset);
  const Float spread = sqrt(max(1 - dot(cluster.axis, cluster.axis), 0));
  const Float leaving =
      saturate((select(cluster.radius < 0, abs(facing), facing) + radius) * nearness + spread);
  // A blend of bumpy materials can take light from below this normal, so some chance remains.
  const Float arriving = clamp((dot(receiver.normal, offset) + radius) * nearness, 0.01f, 1);
  return has_falloff_ ? leaving * arriving / max(distance2, 0.25f * square(radius))
                      : leaving * arriving;
}

/// goes_left(chance of going left, first leaf on the right, lanes) steers each lane down.
template <class GoesLeft>
LightTree::SampledLight LightTree::descend(const Receiver& receiver, GoesLeft goes_left) const {
  Int index = 0;
  Int first = 0;
  Int size = std::ssize(light_of_leaf_);
  Float pmf = 1;
  for (Mask going = receiver.active & (Int(1) < size); any(going); going &= Int(1) < size) {
    const auto node = nodes_.load_often_same(select(going, index, Int(0)));
    const Float of_left = importance(node.left, receiver);
    const Float of_right = importance(node.right, receiver) * node.power_ratio;
    const Float total = of_left + of_right;
    // The side that seems to matter far more may be hidden, so the other is never starved.
    constexpr float least = 1 / 512.0f;
    const Float left_chance = clamp(of_left / total, select(of_left > 0, least, 0.0f),
                                    select(of_right > 0, 1 - least, 1.0f));
    const Mask left = goes_left(left_chance, first + node.left_count, going);
    pmf *= select(going, select(total > 0, select(left, left_chance, 1 - left_chance), 0.0f), 1.0f);
    index = index + select(left, Int(1), node.left_count);
    first = select(going & !left, first + node.left_count, first);
    size = select(going, select(left, node.left_count, size - node.left_count), size);
  }
  return {first, pmf, {}};
}

LightTree::SampledLight LightTree::sample(const Receiver& receiver, const Vec3& random) const {
  if (light_of_leaf_.size() == 1) return {0, 1, random};
  Float x = random.x;
  const SampledLight leaf = descend(receiver, [&](Float left_chance, Int /*split*/, Mask going) {
    const Mask left = x < left_chance;
    const Float rest =
        select(left, x, x - left_chance) / select(left, left_chance, 1 - left_chance);
    x = select(going, below_one(rest), x);
    return left;
  });
  // Stretching x has spread its last bit over 2⁻²⁴/chance, and z fills that gap.
  x = below_one(fract(x + random.z * min(0x1p-24f / leaf.pmf, 1)));
  return {gather(light_of_leaf_.data(), leaf.light), leaf.pmf, {x, random.y, 0}};
}

Float LightTree::pmf(const Receiver& receiver, Int light) const {
  const Int leaf = gather(leaf_of_light_.data(), select(receiver.active, light, Int(0)));
  return descend(receiver,
                 [&](Float /*left_chance*/, Int split, Mask /*going*/) { return leaf < split; })
      .pmf;
}

}  // namespace veneer

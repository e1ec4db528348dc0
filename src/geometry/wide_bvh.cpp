#include "geometry/wide_bvh.hpp"

#include <utility>

#include "math/compact.hpp"
#include "math/lookup.hpp"

namespace veneer {
namespace {

constexpr int lane_bits = std::countr_zero(unsigned{lanes});

const Instance& instance_in(const WideBvh::Member& member) {
  return std::visit([](const auto& one) -> const Instance& { return *one.instance; }, member);
}

struct Centered {
  Vec3f center;
  int member;
};

/// Orders them so that each run of `lanes`, of lanes², and so on lies close together.
void cluster(std::span<Centered> items) {
  if (items.size() <= lanes) return;
  std::size_t run = lanes;
  while (run * lanes < items.size()) run *= lanes;
  const std::size_t half = (items.size() + run - 1) / run / 2 * run;

  Bounds centers;
  for (const Centered& item : items) centers.add(item.center.as<double>());
  const auto axis = longest_axis(centers.high - centers.low);
  std::ranges::nth_element(items, items.begin() + static_cast<std::ptrdiff_t>(half), {},
                           [axis](const Centered& item) { return item.center.as<double>().*axis; });
  cluster(items.first(half));
  cluster(items.subspan(half));
}

Vec3 one_lane(const Vec3& v, int lane) { return broadcast(in_lane(v, lane)); }

Vec3 shuffled(const Vec3& v, Int from) {
  return {shuffled(v.x, from), shuffled(v.y, from), shuffled(v.z, from)};
}

struct NearestHit {
  const Rays& rays;
  Hits& hits;

  Float limit() const { return end_of_tie(hits.t); }

  /// Each lane of `found` holds a crossing of the ray that `ray` numbers there.
  void take(Mask found, Int ray, Int object, const Crossing& crossing) const {
    for (unsigned left = bits_of(found); left != 0; left &= left - 1) {
      const int lane = std::countr_zero(left);
      hits.offer(lane_numbers() == ray[lane], crossing.t[lane], object[lane], crossing.face[lane]);
    }
  }
  void test(const Analytic& shape, Mask active) const {
    shape.intersect(rays, active & !(hits.object == shape.object), hits);
  }
  void test(const Nested& body, Mask active) const {
    hits.offer(body.intersect({rays.origin, rays.direction, limit()},
                              active & !(hits.object == body.object)));
  }
};

struct AnyHit {
  const Rays& rays;
  unsigned blocked = 0;

  Float limit() const { return select(mask_of(blocked), -1.0f, min(rays.limit, farthest_hit)); }

  void take(Mask found, Int ray, Int /*object*/, const Crossing& /*crossing*/) {
    const unsigned bits = bits_of(found);
    for (int lane = 0; lane < lanes; ++lane) blocked |= (bits >> lane & 1) << ray[lane];
  }
  void test(const auto& member, Mask active) { blocked |= bits_of(member.occluded(rays, active)); }
};

}  // namespace

WideBvh::WideBvh(const std::vector<Member>& members)
    : placed_formulas_(members.size()), to_object_(members.size()) {
  std::vector<Centered> order;
  order.reserve(members.size());
  for (int number = 0; const Member& member : members)
    order.push_back({instance_in(member).bounds().center().as<float>(), number++});
  cluster(order);

  std::vector<Bounds> boxes;
  boxes.reserve(members.size());
  members_.reserve(members.size());
  for (const Centered& item : order) {
    add_member(members[item.member]);
    boxes.push_back(instance_in(members_.back()).bounds());
  }
  build_levels(std::move(boxes));
}

void WideBvh::add_member(const Member& member) {
  PlacedFormulaOf<float, std::int32_t> placed{.formula = -1};
  const auto* analytic = std::get_if<Analytic>(&member);
  if (const auto formula = analytic != nullptr ? analytic->shape->formula() : std::nullopt) {
    const auto number = std::ranges::find(formulas_, formula->function) - formulas_.begin();
    if (number == std::ssize(formulas_)) formulas_.push_back(formula->function);
    const Instance& instance = *analytic->instance;
    placed = {instance.to_world().offset, formula->dimensions, static_cast<std::int32_t>(number),
              analytic->object};
    const auto& [x, y, z, offset] = instance.to_object();
    to_object_.set(members_.size(), std::array{x, y, z});
    only_translates_ = only_translates_ && instance.to_object().only_translates();
  }
  placed_formulas_.set(members_.size(), placed);
  members_.push_back(member);
}

void WideBvh::build_levels(std::vector<Bounds> boxes) {
  while (boxes.size() > 1) {
    std::vector<Bounds> above((boxes.size() + lanes - 1) / lanes);
    std::vector<BoundingBoxes>& level = *levels_.emplace(levels_.begin(), above.size());
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      level[i / lanes].set(lane_numbers() == i % lanes, boxes[i]);
      above[i / lanes].add(boxes[i]);
    }
    boxes = std::move(above);
  }
}

/// Takes rays down the tree a level at a time, so that no step waits on the one before or branches
/// on its result. A step is the number of a node or member times `lanes`, plus the lane of the ray
/// that meets its box.
template <class Query>
class WideBvh::Walk {
 public:
  Walk(const WideBvh& tree, Query& query)
      : inverse_direction_(inverse_of(query.rays.direction)),
        limit_(query.limit()),
        rays_(query.rays),
        tree_(tree),
        query_(query) {
    lately_tested_.fill(-1);
  }

  void start(Mask active) {
    active_ = active;
    PerLane<int> steps;
    store_compactly(active, lane_numbers(), steps.data());
    descend(0, std::span(steps).first(count(active)));
  }

 private:
  /// There must be room to read a whole batch from any of the steps.
  void descend(std::size_t level, std::span<const int> steps) {
    if (level == tree_.levels_.size()) return test_members(steps);
    const BoundingBoxes* nodes = tree_.levels_[level].data();
    const Int children = lane_numbers() << lane_bits;
    std::array<int, 17 * lanes> below;
    std::size_t size = 0;
    for (const int step : steps) {
      const int ray = step & (lanes - 1);
      const Mask entered = nodes[step >> lane_bits].met_by(
          one_lane(rays_.origin, ray), one_lane(inverse_direction_, ray), limit_[ray]);
      store_compactly(entered, children + (((step - ray) << lane_bits) + ray), &below[size]);
      size += count(entered);
      if (size + std::size_t{2} * lanes > below.size())
        descend(level + 1, {below.data(), std::exchange(size, 0)});
    }
    if (size > 0) descend(level + 1, {below.data(), size});
  }

  void test_members(std::span<const int> steps) {
    for (std::size_t first = 0; first < steps.size(); first += lanes) {
      PerLane<std::int32_t> batch;
      std::copy_n(&steps[first], lanes, batch.begin());
      const Mask is_step = lane_numbers() < steps.size() - first;
      const Int step = select(is_step, Int(batch), batch.front());
      const Mask others = test_by_formula(step >> lane_bits, step & (lanes - 1), is_step);
      for (unsigned left = bits_of(others); left != 0; left &= left - 1)
        test_by_itself(batch[std::countr_zero(left)] >> lane_bits);
    }
    limit_ = query_.limit();
  }

  /// Each lane has its own member and ray. Returns the lanes whose members have no formula.
  Mask test_by_formula(Int member, Int ray, Mask is_step) {
    if (tree_.formulas_.empty()) return is_step;
    const auto placed = tree_.placed_formulas_.load(member);
    Rays local{shuffled(rays_.origin, ray) - placed.position, shuffled(rays_.direction, ray),
               shuffled(limit_, ray)};
    if (!tree_.only_translates_) {
      const auto [x, y, z] = tree_.to_object_.load(member);
      const Affine<Float> to_object{x, y, z};
      local = {to_object.vector(local.origin), to_object.vector(local.direction), local.limit};
    }
    for (int number = 0; const ShapeFormula::Function formula : tree_.formulas_) {
      const Mask here = is_step & (placed.formula == number++);
      if (none(here)) continue;
      const Crossing crossing = formula(local, placed.dimensions);
      query_.take(here & (crossing.t < local.limit), ray, placed.object, crossing);
    }
    return is_step & (placed.formula < 0);
  }

  /// All the rays cost no more than one, so they go together, and the member is remembered.
  void test_by_itself(int member) {
    if (std::exchange(lately_tested_[member % lately_tested_.size()], member) == member) return;
    const auto& [center, half_size] = tree_.levels_.back()[member >> lane_bits];
    const int lane = member & (lanes - 1);
    const Mask near = active_ & BoundingBox{in_lane(center, lane), in_lane(half_size, lane)}.met_by(
                                    rays_.origin, inverse_direction_, query_.limit());
    if (any(near))
      std::visit([&](const auto& one) { query_.test(one, near); }, tree_.members_[member]);
  }

  Vec3 inverse_direction_;
  Float limit_;
  Mask active_;
  std::array<int, 32> lately_tested_;
  const Rays& rays_;
  const WideBvh& tree_;
  Query& query_;
};

void WideBvh::intersect(const Rays& rays, Mask active, Hits& hits) const {
  NearestHit query{rays, hits};
  Walk(*this, query).start(active);
}

Mask WideBvh::occluded(const Rays& rays, Mask active) const {
  AnyHit query{rays};
  Walk(*this, query).start(active);
  return mask_of(query.blocked);
}

}  // namespace veneer

#include "integrator/path_queue.hpp"

#include <numeric>
#include <utility>

#include "math/compact.hpp"

namespace veneer {

PathQueue::PathQueue(int slots, bool keeps_derivatives)
    : spare_slot_(slots),
      keeps_derivatives_(keeps_derivatives),
      records_(slots + 1),
      derivatives_(keeps_derivatives ? slots + 1 : 0),
      waiting_(slots + lanes),
      sorted_(slots + lanes) {}

void PathQueue::push(const Paths& paths, Mask lanes_used, const Hits& hits) {
  const Int slot = select(lanes_used, paths.slot, spare_slot_);
  const auto& [origin, direction] = paths.rays;
  records_.store(slot, {static_cast<const PathState&>(paths), value_of(origin), value_of(direction),
                        select(hits.tied(), -hits.t, hits.t), hits.u, hits.v, hits.object,
                        hits.part, hits.face});
  if (none(paths.active)) return;
  if (keeps_derivatives_) {
    derivatives_.store(slot, {dx_of(origin), dy_of(origin), dx_of(direction), dy_of(direction),
                              paths.screen_offset});
  }
  // Parts that share a bucket are only shaded less quickly.
  const Int bucket = (hits.object + hits.part * 37) & ((1 << bucket_bits) - 1);
  store_compactly(paths.active, (slot << bucket_bits) | bucket, &waiting_[waiting_count_]);
  waiting_count_ += count(paths.active);
}

bool PathQueue::next_round() {
  // A counting sort.
  constexpr int buckets = 1 << bucket_bits;
  const auto entries = std::span(waiting_).first(waiting_count_);
  std::array<int, buckets> place{};
  for (const int entry : entries) ++place[entry & (buckets - 1)];
  std::exclusive_scan(place.begin(), place.end(), place.begin(), 0);
  for (const int entry : entries) sorted_[place[entry & (buckets - 1)]++] = entry >> bucket_bits;
  sorted_count_ = std::exchange(waiting_count_, 0);
  popped_ = 0;
  return sorted_count_ > 0;
}

bool PathQueue::pop(Paths& paths, Surface& surface) {
  if (popped_ >= sorted_count_) return false;
  PerLane<std::int32_t> slots;
  std::copy_n(&sorted_[popped_], lanes, slots.begin());
  paths.active = lane_numbers() < sorted_count_ - popped_;
  paths.slot = select(paths.active, Int(slots), slots.front());
  popped_ += lanes;

  const Record record = records_.load(paths.slot);
  static_cast<PathState&>(paths) = record.state;
  surface.plain_rays = {record.origin, record.direction};
  surface.medium = paths.medium;
  surface.hits = {paths.active, abs(record.t), record.object, record.part,
                  record.face,  record.u,      record.v,      select(record.t < 0, 0.0f, infinity)};
  if (keeps_derivatives_) {
    const Derivatives its = derivatives_.load(paths.slot);
    paths.rays.origin = with_derivatives(record.origin, its.origin_dx, its.origin_dy);
    paths.rays.direction = with_derivatives(record.direction, its.direction_dx, its.direction_dy);
    paths.screen_offset = its.screen_offset;
  } else {
    paths.rays.origin = record.origin.as<Dual>();
    paths.rays.direction = record.direction.as<Dual>();
  }
  return true;
}

}  // namespace veneer

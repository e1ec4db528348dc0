#pragma once

#include "geometry/aggregate.hpp"
#include "geometry/instance.hpp"
#include "math/lookup.hpp"

namespace veneer {

/// A body that is made of objects. Its parts are theirs, numbered in turn.
class Compound : public Body, public Aggregate {
 public:
  /// `bounds` is in the space of the objects.
  explicit Compound(const Bounds& bounds)
      : Body(bounds.center(), bounds.transformed(translation(-bounds.center()))) {}

  /// Measured from its centre.
  std::span<const Instance> members() const { return members_; }
  int first_part_of(int member) const { return first_parts_[member]; }
  int member_holding(int part) const {
    return static_cast<int>(std::ranges::upper_bound(first_parts_, part) - first_parts_.begin()) -
           1;
  }
  int part_count() const final { return first_parts_.back(); }

 protected:
  /// They must outlive it.
  void set_members(std::span<const Instance> members) {
    members_ = members;
    for (const Instance& member : members)
      first_parts_.push_back(part_count() + member.body().part_count());
  }
  /// As `first_part_of`, for a member in each lane.
  Int first_parts_of(Int member) const { return gather(first_parts_.data(), member); }

 private:
  std::span<const Instance> members_;
  std::vector<std::int32_t> first_parts_{0};
};

}  // namespace veneer

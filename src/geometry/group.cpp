#include "geometry/group.hpp"
#include "geometry/compound.hpp"
#include "geometry/world.hpp"

namespace veneer {
namespace {

class Group final : public Compound {
 public:
  // Few of a batch's rays meet the same copy, so they count as scattered.
  Group(std::vector<Object> objects, const Bounds& bounds)
      : Compound(bounds), world_(std::move(objects), center(), true) {
    set_members(world_.instances());
  }

  Hits intersect(const Rays& rays, Mask active, const Skipped* skipped) const override {
    Hits hits = skipped != nullptr ? world_.intersect_others(rays, active, by_members(*skipped))
                                   : world_.intersect(rays, active, false);
    hits.part = hits.part + first_parts_of(max(hits.object, Int(0)));
    hits.object = 0;
    return hits;
  }

  Mask occluded(const Rays& rays, Mask active) const override {
    return world_.occluded(rays, active, false);
  }

 private:
  Skipped by_members(const Skipped& skipped) const {
    return skipped.within(0, [&](int part) {
      const int member = member_holding(part);
      return std::pair(member, part - first_part_of(member));
    });
  }

  World world_;
};

}  // namespace

std::shared_ptr<const Body> shared_group(std::vector<Object> members) {
  Bounds bounds;
  for (const Object& member : members) bounds.add(member.bounds());
  return std::make_shared<Group>(std::move(members), bounds);
}

}  // namespace veneer

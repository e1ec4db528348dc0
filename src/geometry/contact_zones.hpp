#pragma once

#include "geometry/world.hpp"

namespace veneer {

/// A short ray that crosses a surface at right angles, and so finds any other that lies on it.
inline Rays rays_across(const Vec3& position, const Vec3& normal, Float clearance) {
  const Float reach = 64 * clearance;  // the other may have a larger rounding error
  return {position + normal * reach, -normal, 2 * reach};
}

/// A box for each object, outside which it takes no part in a contact with glass. Most of an
/// object's surface is usually outside it, which saves a search at each hit there.
class ContactZones {
 public:
  ContactZones() = default;
  ContactZones(const World& world, std::span<const int> glass);

  Mask holds(int object, const Vec3& points) const {
    const Zone& zone = zones_[object];
    return largest(max(zone.low - points, points - zone.high)) <= 0;
  }

 private:
  struct Zone {
    Vec3f low;
    Vec3f high;
  };

  std::vector<Zone> zones_;
};

}  // namespace veneer

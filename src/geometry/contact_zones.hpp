#pragma once

#include "geometry/instance.hpp"

namespace veneer {

class World;

/// A short ray that crosses a surface at right angles, and so finds any other that lies on it.
inline Rays rays_across(const Vec3& position, const Vec3& normal, Float clearance) {
  const Float reach = 64 * clearance;  // the other may have a larger rounding error
  return {position + normal * reach, -normal, 2 * reach};
}

/// Whether two surfaces coincide. A gap of more than a few rounding errors was meant.
inline Mask lie_together(const SurfaceInteraction& one, const SurfaceInteraction& other) {
  const Float gap = abs(dot(one.position - other.position, one.face_normal));
  return (gap <= (one.clearance + other.clearance) / 8) &
         (dot(one.face_normal, other.face_normal) > 0.999f);
}

/// A box for each object, outside which it takes no part in some kind of contact. Most of an
/// object's surface is usually outside it, which saves a search at each hit there.
class ContactZones {
 public:
  ContactZones() = default;
  /// Where anything may touch those objects.
  static ContactZones of_glass(const World& world, std::span<const int> glass);
  /// Where those meshes were seen to coincide, at a sample of their points.
  static ContactZones between_meshes(const World& world, std::span<const int> meshes);

  bool empty() const { return zones_.empty(); }

  Mask holds(int object, const Vec3& points) const {
    const Zone& zone = zones_[object];
    return largest(max(zone.low - points, points - zone.high)) <= 0;
  }

 private:
  struct Zone {
    Vec3f low;
    Vec3f high;
  };

  explicit ContactZones(std::span<const Bounds> zones);

  std::vector<Zone> zones_;
};

}  // namespace veneer

#pragma once

#include "geometry/flat_shape.hpp"
#include "geometry/instance.hpp"
#include "geometry/mesh.hpp"
#include "geometry/skipped.hpp"

namespace veneer {

/// An instance of a mesh with so few triangles that a batch of rays tests them all.
class SmallMesh {
 public:
  /// The instance must outlive it.
  SmallMesh(const Instance& instance, int object);

  /// Replaces those of `hits` that it comes before, for the `active` rays.
  void intersect(const Rays& rays, Mask active, Hits& hits, const Skipped* skipped = nullptr) const;
  Mask occluded(const Rays& rays, Float limit) const;

 private:
  struct Face {
    EdgeFrame frame;
    int part;
    int number;
  };

  /// Calls visit(face, lanes that cross it, t, weights) for each face.
  template <class Visit>
  void for_each_crossing(const Rays& rays, Visit visit) const;

  const Instance* instance_;
  int object_;
  float reach_;
  std::vector<Face> faces_;
};

}  // namespace veneer

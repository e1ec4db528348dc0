#pragma once

#include "geometry/instance.hpp"
#include "geometry/mesh.hpp"

namespace veneer {

/// Where rays next cross the surface of a closed shape.
struct PieceCrossing {
  Hits hits;    ///< their t is infinite where there is none
  Float slack;  ///< how far rounding may have moved that t
  Mask leaves;
};

/// One of the closed shapes that a CSG solid is made of.
class CsgPiece {
 public:
  /// The object must outlive it. Rays are measured from `origin`.
  CsgPiece(const Object& object, const Vec3d& origin);

  /// The first crossing after the rays' `start`, however far off.
  PieceCrossing next_crossing(const Rays& rays, Mask active) const;

  /// Whether rays start inside it, given their `first` crossing.
  Mask holds_origins(const Rays& rays, const PieceCrossing& first) const;

  /// Whether rays are inside it between a crossing and the `next`. Asking the next one, and not
  /// counting them, makes a crossing that is found twice at a seam harmless.
  Mask is_inside(Mask has_entered, const PieceCrossing& next) const {
    // A mesh may be several shells that overlap, so a ray can enter it twice running.
    return next.leaves | (has_entered & next.hits.found & Mask(mesh_ != nullptr));
  }

 private:
  Instance instance_;
  const Mesh* mesh_;
  bool is_wound_inward_;
};

}  // namespace veneer

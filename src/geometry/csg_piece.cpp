#include "geometry/csg_piece.hpp"
#include "geometry/bounding_box.hpp"

namespace veneer {

CsgPiece::CsgPiece(const Object& object, const Vec3d& origin)
    : instance_(object, origin),
      mesh_(dynamic_cast<const Mesh*>(object.body.get())),
      is_wound_inward_(mesh_ != nullptr && !mesh_->is_closed() && mesh_->closure().volume < 0) {}

PieceCrossing CsgPiece::next_crossing(const Rays& rays, Mask active) const {
  const Rays local = instance_.in_object_space(
      {rays.origin, rays.direction, select(active, farthest_hit, 0.0f), rays.start});
  PieceCrossing next{Hits::none_within(infinity), 0, Mask(false)};
  Hits& hits = next.hits;
  if (mesh_ != nullptr) {
    const Hits found = mesh_->intersect(local, active, nullptr);
    hits.take(found.found, found);
    hits.t = max(hits.t, rays.start);
  } else {
    const Crossing crossing = static_cast<const AnalyticShape&>(instance_.shape()).intersect(local);
    hits.offer(active, crossing.t, 0, crossing.face);
  }

  for (Mask left = hits.found; any(left);) {
    const Mask here = left & (hits.part == hits.part[first_lane(left)]);
    left &= !here;
    const LocalHit hit = mesh_ != nullptr
                             ? mesh_->hit_as_wound(hits, here)
                             : instance_.shape().local_hit(local.at(hits.t), hits, here);
    const SurfaceInteraction its = instance_.interaction(hit, rays.direction);
    // It is less than the clearance of a new ray, which therefore starts clear of faces that count
    // as flush.
    const Float error = (its.clearance + clearance_of(its.face_normal, abs(rays.origin))) * 0.25f;
    const Float cosine = max(abs(dot(its.face_normal, rays.direction)), 1e-3f);
    // It is never 0, so a sweep always moves on.
    next.slack =
        select(here, clamp(error / cosine, hits.t * 0x1p-21f + tiny, farthest_hit), next.slack);
    next.leaves |= here & (is_wound_inward_ ? !its.from_behind : its.from_behind);
  }
  return next;
}

Mask CsgPiece::holds_origins(const Rays& rays, const PieceCrossing& first) const {
  if (mesh_ == nullptr) return first.leaves;
  const Mask in_doubt =
      first.hits.found & (!first.leaves) &
      BoundingBox::around(instance_.bounds()).met_by(rays.origin, Vec3::all(1), 0);
  if (none(in_doubt)) return first.leaves;
  return is_inside(next_crossing({rays.at(rays.start), -rays.direction}, in_doubt).leaves, first);
}

}  // namespace veneer

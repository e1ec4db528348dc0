#include "geometry/small_mesh.hpp"

namespace veneer {

SmallMesh::SmallMesh(const Instance& instance, int object)
    : instance_(&instance),
      object_(object),
      reach_(static_cast<float>(instance.shape().bounds().radius())) {
  for (int part = 0; part < instance.shape().part_count(); ++part) {
    for (const Patch& triangle : instance.shape().patches(part)) {
      const auto& [first, second, normal, corner] = triangle.frame;
      if (!parallel(first, second))
        faces_.push_back({{corner, first, second}, part, triangle.face});
    }
  }
}

template <class Visit>
void SmallMesh::for_each_crossing(const Rays& rays, Visit visit) const {
  const Rays local = instance_->in_object_space(rays);
  const Float slack = FlatShape::slack_for(magnitude(local.origin) + reach_);
  for (const Face& face : faces_) {
    const Float t = face.frame.time_to_plane(local);
    const Vec3 weights = face.frame.to_local(local.at(t));
    visit(face, (t > 0) & face.frame.is_in_triangle(weights, slack), t, weights);
  }
}

void SmallMesh::intersect(const Rays& rays, Mask active, Hits& hits, const Skipped* skipped) const {
  Hits nearest = Hits::none_within(hits.search_limit());
  for_each_crossing(rays, [&](const Face& face, Mask crossed, Float t, const Vec3& weights) {
    Mask nearer = active & crossed & (t < nearest.t);
    if (skipped != nullptr) nearer &= !skipped->triangle(object_, face.part, face.number);
    nearest.replace(nearer, t, object_, face.number, face.part);
    nearest.u = select(nearer, weights.x, nearest.u);
    nearest.v = select(nearer, weights.y, nearest.v);
  });
  hits.offer(nearest);
}

Mask SmallMesh::occluded(const Rays& rays, Float limit) const {
  Mask blocked(false);
  for_each_crossing(rays, [&](const Face& /*face*/, Mask crossed, Float t,
                              const Vec3& /*weights*/) { blocked |= crossed & (t < limit); });
  return blocked;
}

}  // namespace veneer

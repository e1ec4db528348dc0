#include "geometry/object.hpp"

namespace veneer {

Instance::Instance(Object object, int number, const Vec3d& origin)
    : object_(std::move(object)), number_(number) {
  const Transform placed = object_.from_center().then(translation(-origin));
  slide_ = shape().slide_toward(inverse(placed).value().offset);
  const Transform to_world = translation(slide_).then(placed);
  to_world_ = to_world.as<float>();
  to_object_ = inverse(to_world).value().as<float>();
  only_translates_ = to_world.only_translates();
  bounds_ = shape().bounds().transformed(to_world);
  magnitude_ = (bounds_.empty() ? abs(to_world.offset) : max(abs(bounds_.low), abs(bounds_.high)))
                   .as<float>();
}

SurfaceInteraction Instance::interaction(const LocalHit& local, const Vec3& direction) const {
  SurfaceInteraction interaction{local.point + to_world_.offset, local.face_normal, local.normal,
                                 local.terminator_offset};
  if (!only_translates_) {
    interaction = {
        to_world_.point(local.point), normalize(to_object_.transposed(local.face_normal)),
        normalize(to_object_.transposed(local.normal)), to_world_.vector(local.terminator_offset)};
  }
  interaction.from_behind = dot(interaction.face_normal, direction) > 0;
  const Float side = select(interaction.from_behind, -1.0f, 1.0f);
  interaction.face_normal *= side;
  interaction.normal *= side;
  interaction.terminator_offset =
      only(dot(interaction.terminator_offset, interaction.face_normal) > 0,
           interaction.terminator_offset);

  interaction.clearance =
      clearance_of(interaction.face_normal, abs(interaction.position) + magnitude_);
  return interaction;
}

DualVec Instance::moving_point(const LocalHit& local, const DualVec& position) const {
  // Removing the last trace of movement off the surface keeps a solid pattern on a floor exact.
  const auto along_surface = [&](const Vec3& step) {
    return perpendicular_part(to_object_.vector(step), local.face_normal);
  };
  return with_derivatives(local.point, along_surface(dx_of(position)),
                          along_surface(dy_of(position)));
}

SurfacePoint Instance::surface_point(const LocalHit& local, const DualVec& point,
                                     const Detail& detail, int part) const {
  return shape().surface_point(local, point + slide_.as<float>(), detail, part, number_);
}

SurfacePoint Instance::still_point(const LocalHit& local, const Hits& hits, int part,
                                   Mask active) const {
  const DualVec still = local.point.as<Dual>();
  return surface_point(local, still, shape().detail(local, still, hits, active), part);
}

}  // namespace veneer

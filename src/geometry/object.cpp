#include "geometry/object.hpp"

namespace veneer {

Instance::Instance(Object object, const Vec3d& origin) : object_(std::move(object)) {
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

Touch Instance::touch(const Contact& contact, const Vec3& direction) const {
  Touch touch{contact.point + to_world_.offset, contact.face_normal, contact.normal, contact.bulge};
  if (!only_translates_) {
    touch = {to_world_.point(contact.point), normalize(to_object_.transposed(contact.face_normal)),
             normalize(to_object_.transposed(contact.normal)), to_world_.vector(contact.bulge)};
  }
  touch.from_behind = dot(touch.face_normal, direction) > 0;
  const Float side = select(touch.from_behind, -1.0f, 1.0f);
  touch.face_normal *= side;
  touch.normal *= side;
  touch.bulge = only(dot(touch.bulge, touch.face_normal) > 0, touch.bulge);

  // Eight rounding errors of the coordinates that lie along the normal. Those across it count
  // for little, so a vast floor does not lift the shadows of small things off it.
  const Vec3 magnitude = abs(touch.position) + magnitude_;
  touch.clearance =
      (dot(abs(touch.face_normal), magnitude) + largest(magnitude) * (1 / 64.0f)) * 0x1p-20f + tiny;
  return touch;
}

DualVec Instance::moving_point(const Contact& contact, const DualVec& position) const {
  // Removing the last trace of movement off the surface keeps a solid pattern on a floor exact.
  const auto along_surface = [&](const Vec3& step) {
    return perpendicular_part(to_object_.vector(step), contact.face_normal);
  };
  return with_derivatives(contact.point, along_surface(dx_of(position)),
                          along_surface(dy_of(position)));
}

SurfacePoint Instance::surface_point(const Contact& contact, const DualVec& point,
                                     const Detail& detail, int part) const {
  return {point + slide_.as<float>(), contact.normal, detail.triangle, shape().center(),
          &shape().own_mapper(part)};
}

}  // namespace veneer

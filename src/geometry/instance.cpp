#include "geometry/instance.hpp"
#include "geometry/compound.hpp"

namespace veneer {

Instance::Instance(const Object& object, const Vec3d& origin)
    : is_compound_(dynamic_cast<const Shape*>(object.body.get()) == nullptr),
      body_(object.body.get()),
      material_(object.material.get()),
      mapping_(object.mapping.get()),
      object_(&object),
      number_(object.number) {
  const Transform placed = object.from_center().then(translation(-origin));
  slide_ = body_->slide_toward(inverse(placed).value().offset);
  const Transform to_world = translation(slide_).then(placed);
  to_world_ = to_world.as<float>();
  to_object_ = inverse(to_world).value().as<float>();
  only_translates_ = to_world.only_translates();
  bounds_ = body_->bounds().transformed(to_world);
  magnitude_ = (bounds_.empty() ? abs(to_world.offset) : max(abs(bounds_.low), abs(bounds_.high)))
                   .as<float>();
}

Instance Instance::holder_of(int part) const {
  if (!is_compound_) return *this;
  const auto& compound = static_cast<const Compound&>(*body_);
  const int number = compound.member_holding(part - first_part_);
  Instance member = compound.members()[number];
  member.place_within(*this, compound.first_part_of(number));
  return member.holder_of(part);
}

void Instance::place_within(const Instance& whole, int first_part) {
  const Transform outer = whole.to_world_.as<double>();
  to_world_ = to_world_.as<double>().then(outer).as<float>();
  to_object_ = whole.to_object_.as<double>().then(to_object_.as<double>()).as<float>();
  only_translates_ = only_translates_ && whole.only_translates_;
  // Rays reach it through both spaces, and are rounded in each.
  magnitude_ =
      whole.magnitude_ +
      Affine<float>{abs(whole.to_world_.x), abs(whole.to_world_.y), abs(whole.to_world_.z)}.vector(
          magnitude_);
  bounds_ = bounds_.transformed(outer);
  if (material_ == nullptr) material_ = whole.material_;
  if (mapping_ == nullptr) mapping_ = whole.mapping_;
  first_part_ = whole.first_part_ + first_part;
  number_ += whole.number_;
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

DualVec Instance::differential_point(const LocalHit& local, const DualVec& position) const {
  // Removing the last trace of movement off the surface keeps a solid pattern on a floor exact.
  const auto along_surface = [&](const Vec3& step) {
    return perpendicular_part(to_object_.vector(step), local.face_normal);
  };
  return with_derivatives(local.point, along_surface(dx_of(position)),
                          along_surface(dy_of(position)));
}

SurfacePoint Instance::surface_point(const LocalHit& local, const DualVec& point,
                                     const ShadingGeometry& shading, int part) const {
  return shape().surface_point(local, point + slide_.as<float>(), shading, part - first_part_,
                               number_);
}

SurfacePoint Instance::unfiltered_point(const LocalHit& local, const Hits& hits, int part,
                                        Mask active) const {
  const DualVec point = local.point.as<Dual>();
  return surface_point(local, point, shading_geometry(local, point, hits, active), part);
}

}  // namespace veneer

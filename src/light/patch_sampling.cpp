#include "light/patch_sampling.hpp"
#include "sampling/spherical_triangle.hpp"

namespace veneer {
namespace {

Mask is(const PlacedPatches& patches, Patch::Kind kind) {
  return patches.kind == static_cast<float>(kind);
}

Mask has(const PlacedPatches& patches, Sides sides) {
  return patches.sides == static_cast<float>(sides);
}

/// The cofactors of the patches' frames, which carry areas and normals as the frames carry points.
struct Cofactors {
  explicit Cofactors(const PlacedPatches& patches)
      : of_areas{cross(patches.frame.y, patches.frame.z) * patches.handedness,
                 cross(patches.frame.z, patches.frame.x) * patches.handedness,
                 cross(patches.frame.x, patches.frame.y) * patches.handedness},
        volume(dot(of_areas.z, patches.frame.z)) {}

  /// Undoes the frame for a vector.
  Vec3 to_local(const Vec3& vector) const { return of_areas.transposed(vector) / volume; }

  Affine<Float> of_areas;
  Float volume;
};

/// The normal of a unit surface at a point, as long as the surface's whole area.
Vec3 area_normal(const PlacedPatches& patches, const Vec3& local) {
  const Float flat = select(is(patches, Patch::Kind::ring), pi * (1 - square(patches.radius)),
                            select(is(patches, Patch::Kind::square), 1.0f, 0.5f));
  Vec3 normal{0, 0, flat};
  if (const Mask tube = is(patches, Patch::Kind::tube); any(tube)) {
    const Vec3 outward = normalize_or({local.x, local.y, 0}, {1, 0, 0});
    normal = select(
        tube, Vec3{outward.x, outward.y, 1 - patches.radius} * (pi * (1 + patches.radius)), normal);
  }
  return select(is(patches, Patch::Kind::sphere), local * (4 * pi), normal);
}

/// The unit spheres among some patches, as seen from outside them.
struct SphereView {
  SphereView(const PlacedPatches& patches, const Cofactors& cofactors, const Vec3& viewpoint)
      : outside(is(patches, Patch::Kind::sphere) &
                (has(patches, Sides::front) | has(patches, Sides::both))) {
    if (none(outside)) return;
    const Vec3 local = cofactors.to_local(viewpoint - patches.frame.offset);
    distance = length(local);
    axis = local / distance;
    // The margin settles the side for a point on the sphere itself.
    outside &= distance > 1.00001f;
    cone = Cone::of_sine2(1 / square(distance));
  }

  /// Where a direction drawn evenly from the cone meets the sphere, by the law of sines.
  Vec3 sample(const Vec3& random) const {
    const Cone rim = cone.through_sample(random);
    const Float sine = sqrt(rim.sine2());
    const Float miss = min(distance * sine, 1);  // how far from the centre the ray passes
    const Float half_chord = sqrt(1 - square(miss));
    return direction_about(axis, miss * sine + half_chord * rim.cosine(),
                           miss * rim.cosine() - half_chord * sine, random.x);
  }

  Mask outside;
  Float distance = 0;
  Vec3 axis = Vec3::all(0);
  Cone cone{0};
};

/// The triangles and squares among some patches that fill much of the view. Points spread over
/// their area would differ too widely in the light that they give.
struct PolygonView {
  PolygonView(const PlacedPatches& patches, const Vec3& viewpoint) {
    const auto& [u, v, normal, origin] = patches.frame;
    const Mask has_two = is(patches, Patch::Kind::square);
    const Vec3 corner = origin - viewpoint;
    const Vec3 middle = corner + (u + v) * 0.5f;
    is_near = (has_two | is(patches, Patch::Kind::triangle)) &
              (dot(middle, middle) < 0.75f * (dot(u, u) + dot(v, v)));
    if (none(is_near)) return;
    first = {normalize(corner), normalize(corner + u), normalize(corner + v)};
    opposite = normalize(corner + u + v);
    of_first = first.solid_angle();
    solid_angle =
        of_first +
        select(has_two, SphericalTriangle{opposite, first.b, first.c}.solid_angle(), 0.0f);
    is_near &= solid_angle > 0.1f;  // a sliver would lose its precision
  }

  /// Where a direction drawn evenly from them meets the unit polygons.
  Vec3 sample(const Cofactors& cofactors, const Vec3& from_origin, const Vec3& random) const {
    const Float part = random.x * solid_angle;
    const Mask in_first = part <= of_first;
    const Vec3 direction = cofactors.to_local(
        SphericalTriangle{select(in_first, first.a, opposite), first.b, first.c}.sample(
            select(in_first, part, solid_angle - part), random.y));
    const Vec3 start = cofactors.to_local(from_origin);
    const Vec3 point = start - direction * (start.z / direction.z);
    return {saturate(point.x), saturate(point.y), 0};
  }

  Mask is_near{false};
  SphericalTriangle first{};
  Vec3 opposite{};  ///< a square's fourth corner
  Float of_first = 0;
  Float solid_angle = 0;
};

PatchSample completed(const PlacedPatches& patches, const Cofactors& cofactors,
                      const SphereView& view, const PolygonView& polygons, const Vec3& viewpoint,
                      const Vec3& local, const Vec3& position) {
  const Vec3 offset = position - viewpoint;
  const Float distance2 = dot(offset, offset);
  const Vec3 direction = offset / sqrt(distance2);
  const Mask is_concave = has(patches, Sides::inside);
  const Vec3 area =
      cofactors.of_areas.vector(area_normal(patches, local)) * select(is_concave, -1.0f, 1.0f);
  const Float projected = -dot(area, direction);
  Float pdf =
      distance2 / select(has(patches, Sides::front) | is_concave, projected, abs(projected));
  if (any(polygons.is_near))
    pdf = select(polygons.is_near & (pdf > 0), 1 / polygons.solid_angle, pdf);
  if (any(view.outside)) {
    // A linear map M changes the solid angle round a direction w by det M/‖Mw‖³.
    const Float stretch = length(cofactors.to_local(direction));
    pdf =
        select(view.outside,
               1 / (cofactors.volume * stretch * stretch * stretch * view.cone.solid_angle()), pdf);
  }
  const auto& [x, y, z, offset_of_frame] = patches.frame;
  const Mask is_curved = is(patches, Patch::Kind::tube) | is(patches, Patch::Kind::sphere);
  return {local,
          position,
          normalize(area / magnitude(area)),
          direction,
          abs(offset_of_frame) + abs(x) + abs(y) + only(is_curved, abs(z)),
          select((pdf > 1e-15f) & (pdf < 1e30f), pdf, 0.0f)};
}

}  // namespace

PlacedPatchOf<float> placed(const Patch& patch, Sides sides) {
  const Transform& frame = patch.frame;
  if (patch.is_concave) sides = sides == Sides::front ? Sides::inside : Sides::both_through_holes;
  return {frame.as<float>(), static_cast<float>(patch.kind), static_cast<float>(patch.radius),
          dot(cross(frame.x, frame.y), frame.z) < 0 ? -1.0f : 1.0f, static_cast<float>(sides)};
}

Vec3 point_on_unit_patch(const PlacedPatches& patches, const Vec3& random) {
  const Float root = sqrt(random.x);
  const Vec3 straight =
      select(is(patches, Patch::Kind::triangle), Vec3{root * (1 - random.y), root * random.y, 0},
             Vec3{random.x, random.y, 0});
  const Mask tube = is(patches, Patch::Kind::tube);
  const Mask sphere = is(patches, Patch::Kind::sphere);
  const Mask round = tube | sphere | is(patches, Patch::Kind::ring);
  if (none(round)) return straight;

  // On a ring or a cone the area grows with the square of the radius, and on a sphere with height.
  const Float radius = sqrt(
      select(sphere, 4 * random.y * (1 - random.y), 1 - random.y * (1 - square(patches.radius))));
  const Float height = select(sphere, 1 - 2 * random.y,
                              select(tube, random.y * (1 + patches.radius) / (1 + radius), 0.0f));
  return select(round, Vec3{radius * cos_turns(random.x), radius * sin_turns(random.x), height},
                straight);
}

PatchSample sample_patches(const PlacedPatches& patches, const Vec3& viewpoint,
                           const Vec3& random) {
  const Cofactors cofactors(patches);
  const SphereView view(patches, cofactors, viewpoint);
  Vec3 local = any(!view.outside) ? point_on_unit_patch(patches, random) : Vec3::all(0);
  if (any(view.outside)) local = select(view.outside, view.sample(random), local);
  const PolygonView polygons(patches, viewpoint);
  if (any(polygons.is_near))
    local = select(polygons.is_near,
                   polygons.sample(cofactors, viewpoint - patches.frame.offset, random), local);
  return completed(patches, cofactors, view, polygons, viewpoint, local,
                   patches.frame.point(local));
}

Float patch_pdf(const PlacedPatches& patches, const Vec3& viewpoint, const Vec3& position) {
  const Cofactors cofactors(patches);
  const Vec3 local = cofactors.to_local(position - patches.frame.offset);
  return completed(patches, cofactors, SphereView(patches, cofactors, viewpoint),
                   PolygonView(patches, viewpoint), viewpoint, local, position)
      .pdf;
}

}  // namespace veneer

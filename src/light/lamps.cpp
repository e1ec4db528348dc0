#include "light/lamps.hpp"

#include <numeric>

#include "light/hidden_patches.hpp"
#include "material/material.hpp"
#include "material/unfiltered_lookup.hpp"
#include "math/lookup.hpp"
#include "sampling/sampler.hpp"

namespace veneer {
namespace {

/// Its power is the most area that it shows to any point, for the caller to multiply by radiance.
LightBounds bounds_of_patch(const Patch& patch, bool two_sided) {
  const Transform& frame = patch.frame;
  const Vec3d area = cross(frame.x, frame.y);
  const Vec3d normal = normalize(dot(area, frame.z) < 0 ? -area : area);
  const auto box = [&](const Vec3d& low, const Vec3d& high) {
    return Bounds{low, high}.transformed(frame);
  };
  switch (patch.kind) {
    case Patch::Kind::triangle: {
      Bounds corners;
      for (const Vec3d& edge : {Vec3d::all(0), frame.x, frame.y}) corners.add(frame.offset + edge);
      return {corners, length(area) / 2, normal, two_sided};
    }
    case Patch::Kind::square: return {box({0, 0, 0}, {1, 1, 0}), length(area), normal, two_sided};
    case Patch::Kind::ring:
      return {box({-1, -1, 0}, {1, 1, 0}), pi * length(area) * (1 - patch.radius * patch.radius),
              normal, two_sided};
    case Patch::Kind::tube:
      return {box({-1, -1, 0}, {1, 1, 1}),
              (1 + patch.radius) *
                  (length(cross(frame.x, frame.z)) + (1 - patch.radius) * length(area))};
    case Patch::Kind::sphere: break;
  }
  return {
      box({-1, -1, -1}, {1, 1, 1}),
      pi / 3 * (length(area) + length(cross(frame.y, frame.z)) + length(cross(frame.z, frame.x)))};
}

Sides sides_to_sample(const Instance& instance, const Material::Traits& traits,
                      const Vec3d& camera) {
  if (!traits.emits_behind) return Sides::front;
  if (traits.has_holes) return Sides::both_through_holes;
  // Samples on the inside of a solid would be wasted, unless the camera is in there.
  const Bounds& box = instance.bounds();
  const bool is_outside = largest(max(box.low - camera, camera - box.high)) > 0;
  return instance.body().is_closed() && is_outside ? Sides::front : Sides::both;
}

Vec3f plain_emission(const Material& material) {
  return max(in_lane(material.emission({.active = Mask(true)}, Mask(false)), 0), Vec3f::all(0));
}

double sum_of(const Vec3f& color) { return double{color.x} + color.y + color.z; }

}  // namespace

struct Lamps::Gathered {
  std::vector<LampPatch> patches;
  std::vector<Glow> glows;
  std::vector<LightBounds> bounds;
};

Lamps::Lamps(const World& world, const Vec3d& camera, std::function<std::string(int)> name_of)
    : Light("lamps"), world_(world), name_of_(std::move(name_of)) {
  Gathered all;
  for (int object = 0; object < std::ssize(world.instances()); ++object) {
    first_part_of_object_.push_back(first_patch_of_part_.size());
    const Instance& instance = world.instance(object);
    for (int part = 0; instance.traits().emits && part < instance.body().part_count(); ++part) {
      first_patch_of_part_.emplace_back();
      add_part(object, part, camera, all);
    }
  }
  if (all.bounds.empty()) return;
  patches_ = decltype(patches_)(all.bounds.size());
  glows_ = decltype(glows_)(all.bounds.size());
  const std::vector<LampContact> contacts = contacts_of(world, all.patches);
  for (std::size_t lamp = 0; lamp < all.bounds.size(); ++lamp) {
    all.glows[lamp].may_be_covered = contacts[lamp].is_covered ? 1 : 0;
    all.glows[lamp].clearance = contacts[lamp].clearance;
    patches_.set(lamp, all.patches[lamp].placed);
    glows_.set(lamp, all.glows[lamp]);
  }
  tree_.emplace(all.bounds);
}

void Lamps::add_part(int object, int part, const Vec3d& camera, Gathered& all) {
  const Instance& whole = world_.instance(object);
  const Instance instance = whole.holder_of(part);
  const Material& material = instance.material(part);
  if (!material.traits().emits) return;
  std::vector<Patch> patches = instance.patches(part);
  if (patches.empty()) return;
  if (lamp_of_patch_.size() + patches.size() > most_patches)
    throw KeyError("objects",
                   "the lamps have more than the limit of {} patches, such as triangles or the "
                   "bands of a torus; {} is the first that does not fit",
                   most_patches, name_of_(object));
  for (Patch& patch : patches) patch.frame = patch.frame.then(instance.to_world().as<double>());
  first_patch_of_part_.back() = lamp_of_patch_.size();
  const bool textured = material.traits().textured;
  const bool may_be_spare = whole.is_compound() || instance.shape().has_spare_patches();
  Sides sides = sides_to_sample(whole, material.traits(), camera);
  if (may_be_spare && sides == Sides::both) sides = Sides::both_through_holes;
  const Vec3f plain = textured ? Vec3f::all(0) : plain_emission(material);
  const Glow of_part{plain, textured ? 1 : 0, may_be_spare ? 1 : 0, object, part};

  std::vector<double> brightness;
  const std::size_t first = all.bounds.size();
  for (const Patch& patch : patches) {
    const LightBounds bounds = bounds_of_patch(patch, sides != Sides::front);
    const bool is_lamp = bounds.power > 1e-24 && (textured || sum_of(plain) > 0);
    lamp_of_patch_.push_back(is_lamp ? static_cast<std::int32_t>(all.bounds.size()) : -1);
    if (!is_lamp) continue;
    all.bounds.push_back(bounds);
    all.patches.push_back({placed(patch, sides), object, part, patch.face, bounds.power});
    Glow& glow = all.glows.emplace_back(of_part);
    glow.face = patch.face;
    if (textured)
      glow.emission =
          mean_emission(all.patches.back().placed, glow, patches.size() > 64 ? 16 : 256);
    brightness.push_back(sum_of(glow.emission));
  }

  // A few points can miss the bright spots of a texture, so no lamp counts as quite dark.
  const double least = std::accumulate(brightness.begin(), brightness.end(), 0.0) * 0.02 /
                           static_cast<double>(brightness.size()) +
                       1e-9;
  for (std::size_t i = 0; i < brightness.size(); ++i)
    all.bounds[first + i].power *= std::max(brightness[i], least);
}

Vec3f Lamps::mean_emission(const PlacedPatchOf<float>& patch, const Glow& glow, int points) const {
  const PlacedPatches patches{patch.frame.as<Float>(), patch.kind, patch.radius, 1, 1};
  Vec3d sum{0, 0, 0};
  for (int first = 0; first < points; first += lanes) {
    const Vec3 local = point_on_unit_patch(patches, Sampler(0, lane_numbers() + first).point(0, 0));
    const Hits hits{Mask(true), 0, glow.object, glow.part, glow.face, local.x, local.y};
    const Color color = finite(textured_emission(hits, patches.frame.point(local), Mask(false)));
    for (int lane = 0; lane < lanes; ++lane) sum += in_lane(color, lane).as<double>();
  }
  return (sum / static_cast<double>(points)).as<float>();
}

Color Lamps::textured_emission(const Hits& hits, const Vec3& position, Mask from_behind) const {
  Color emission = Color::all(0);
  world_.for_each_part(hits, [&](const Instance& instance, int part, Mask here) {
    const LocalHit local = instance.local_hit({position, Vec3::all(0)}, hits, here);
    with_unfiltered_lookup(instance, part, local, hits, here, [&](const Lookup& lookup) {
      emission = select(here, instance.material(part).emission(lookup, from_behind), emission);
    });
  });
  return max(emission, Color::all(0));
}

LightSample Lamps::sample(const Receiver& receiver, const Vec3& random) const {
  const auto [lamp, pmf, rest] = tree_->sample(receiver, random);
  const PlacedPatches patches = patches_.load_often_same(lamp);
  const PatchSample point = sample_patches(patches, receiver.ray_origin, rest);
  const Float pdf = point.pdf * pmf;
  const Mask lit = receiver.active & (pdf > 1e-15f);
  const Mask from_behind = dot(point.normal, point.direction) > 0;

  const auto glow = glows_.load_often_same(lamp);
  Color emission = glow.emission;
  const auto hits_in = [&](Mask where) {
    return Hits{where, 0, glow.object, glow.part, glow.face, point.local.x, point.local.y};
  };
  if (const Mask textured = lit & (glow.is_textured == 1); any(textured))
    emission = select(textured, textured_emission(hits_in(textured), point.position, from_behind),
                      emission);
  if (const Mask in_doubt = lit & (glow.may_be_spare == 1); any(in_doubt))
    emission = only(!is_off_surface(world_, hits_in(in_doubt), point), emission);
  if (const Mask in_doubt = lit & (glow.may_be_covered == 1); any(in_doubt))
    emission = only(!is_covered(world_, hits_in(in_doubt), point.position), emission);
  if (receiver.log)
    receiver.log.note("lamp", name_of_(glow.object[0])).note("chance of that patch", pmf);

  // The shadow ray ends clear of the rounding in the lamp's surface, and in any that it lies on.
  const Float clearance =
      clearance_of(point.normal, point.magnitude + abs(receiver.ray_origin)) + glow.clearance;
  return {point.direction, only(lit, emission / (pi * pdf)),
          point.position + point.normal * select(from_behind, -clearance, clearance), pdf};
}

Float Lamps::pdf(const Receiver& receiver, const Rays& rays, const Hits& hits) const {
  Hits wanted = hits;
  wanted.found &= receiver.active;
  Int lamp = -1;
  world_.for_each_part(wanted, [&](const Instance& instance, int part, Mask here) {
    if (!instance.material(part).traits().emits) return;
    const auto first =
        first_patch_of_part_[first_part_of_object_[hits.object[first_lane(here)]] + part];
    if (!first) return;
    const Int patch = instance.shape().patch_at(instance.in_object_space(rays).at(hits.t), hits);
    lamp = select(here, gather(&lamp_of_patch_[*first], select(here, patch, Int(0))), lamp);
  });
  const Mask is_lamp = !(lamp < 0);
  if (none(is_lamp)) return 0;
  const Float pmf =
      tree_->pmf({is_lamp, receiver.position, receiver.ray_origin, receiver.normal}, lamp);
  const Float density =
      patch_pdf(patches_.load(max(lamp, Int(0))), receiver.ray_origin, rays.at(hits.t));
  return select(is_lamp, pmf * density, 0.0f);
}

}  // namespace veneer

#include "integrator/boundary.hpp"
#include "integrator/shadow.hpp"
#include "integrator/still_lookup.hpp"

namespace veneer {
namespace {

/// One of the surfaces that rays meet at a point.
struct Side {
  /// Of surfaces that coincide, the one with the lowest rank counts. A medium's is its volume.
  static constexpr float opaque_rank = -2;
  static constexpr float phong_glass_rank = -1;
  static constexpr float sheet_rank = infinity;

  Hits hits;
  Float rank = opaque_rank;
  Vec3 position = Vec3::all(0);
  Vec3 face_normal = Vec3::all(0);
  Float clearance = 0;
  Mask from_behind{false};
  Interior interior{};

  Mask transmits() const { return hits.found & (rank > opaque_rank); }
  Mask is_medium() const { return hits.found & (rank >= 0) & (rank < sheet_rank); }
  Float ratio_of_indices() const { return select(from_behind, 1 / interior.ior, interior.ior); }

  Mask outranks(const Side& other) const {
    return (rank < other.rank) | ((rank == other.rank) & (other.hits.object < hits.object));
  }

  /// Whether it lies on the other, as nearly as rounding can tell.
  Mask touches(const Side& other) const {
    const Float gap = abs(dot(position - other.position, other.face_normal));
    return hits.found & (gap <= clearance + other.clearance) &
           (dot(face_normal, other.face_normal) > 0.999f);
  }

  Int crossed(Media& media, Int lists, Mask active) const {
    return media.crossed(lists, hits.object, from_behind, interior, active & is_medium());
  }

  /// Trades places with the other in some lanes. Each keeps its `t`.
  void swap_with(Side& other, Mask where) {
    const auto trade = [&](auto& own, auto& others) {
      own = select(where, std::exchange(others, select(where, own, others)), own);
    };
    for (const auto field : {&Hits::object, &Hits::part, &Hits::face})
      trade(hits.*field, other.hits.*field);
    trade(hits.u, other.hits.u);
    trade(hits.v, other.hits.v);
    trade(rank, other.rank);
    trade(from_behind, other.from_behind);
    trade(interior.ior, other.interior.ior);
    trade(interior.absorption, other.interior.absorption);
  }
};

float rank_of(const Scene& scene, const Material::Traits& traits, int object) {
  if (traits.is_medium) return scene.volumes[object];
  if (traits.refracts) return Side::phong_glass_rank;
  return traits.transmits ? Side::sheet_rank : Side::opaque_rank;
}

/// An opaque surface is given no place, unless `places_opaque`.
Side side_at(const Scene& scene, const Rays& rays, const Hits& hits, bool places_opaque) {
  Side side{hits};
  scene.world->for_each_part(hits, [&](const Instance& instance, int part, Mask here) {
    const Material& material = instance.material(part);
    if (!material.traits().transmits && !places_opaque) return;
    const LocalHit local = instance.local_hit(rays, hits, here);
    const SurfaceInteraction its = instance.interaction(local, rays.direction);
    side.rank =
        select(here, rank_of(scene, material.traits(), hits.object[first_lane(here)]), side.rank);
    side.position = select(here, its.position, side.position);
    side.face_normal = select(here, its.face_normal, side.face_normal);
    side.clearance = select(here, its.clearance, side.clearance);
    side.from_behind |= here & its.from_behind;
    if (!material.traits().refracts) return;
    const Interior interior =
        with_still_lookup(instance, part, local, hits, here,
                          [&](const Lookup& lookup) { return material.interior(lookup); });
    side.interior = {select(here, interior.ior, side.interior.ior),
                     select(here, interior.absorption, side.interior.absorption)};
  });
  return side;
}

/// Adds to `boundary` the other surfaces that touch `main`, which becomes the one that counts.
/// Returns where that is a face between two pieces of one object, and so no boundary.
Mask gather_touching(const Scene& scene, Media& media, Side& main, Mask open, Boundary& boundary) {
  const Rays across = rays_across(main.position, main.face_normal, main.clearance);
  Mask is_seam(false);
  Skipped skipped;
  skipped.add(main.hits);
  while (any(open) && !skipped.is_full()) {
    const Hits hits = scene.world->intersect_others(across, open, skipped);
    if (none(hits.found)) break;
    skipped.add(hits);
    Side other = side_at(scene, across, hits, true);

    // On an edge, the ray also finds the next triangle of the same surface.
    const Mask is_own = hits.object == main.hits.object;
    const Mask faces_alike = select(main.from_behind, other.from_behind, !other.from_behind);
    Mask touches = other.touches(main) & !(is_own & faces_alike & (hits.part == main.hits.part));
    boundary.clearance =
        select(touches, max(boundary.clearance, 2 * (main.clearance + other.clearance)),
               boundary.clearance);
    const Mask joins = touches & is_own & main.is_medium() & !faces_alike;
    is_seam |= joins;
    touches &= !joins;

    main.swap_with(other, touches & other.outranks(main));
    boundary.medium_beyond = other.crossed(media, boundary.medium_beyond, touches);
    boundary.adjoining.other_ratio *= select(touches, other.ratio_of_indices(), 1.0f);
    open &= hits.found & main.transmits();
  }
  return is_seam;
}

}  // namespace

void survey_glass(Scene& scene) {
  if (!scene.traits.transmits) return;
  std::vector<int> glass;
  for (int object = 0; const Instance& instance : scene.world->instances()) {
    const auto transmits = [](const MaterialPtr& material) { return material->traits().transmits; };
    if (std::ranges::any_of(instance.materials(), transmits)) glass.push_back(object);
    ++object;
  }
  scene.contact_zones = ContactZones(*scene.world, glass);
  if (scene.traits.is_medium) scene.volumes = medium_volumes(*scene.world);
}

Boundary boundary_at(const Scene& scene, Media& media, const Rays& rays, Int medium, Hits& hits) {
  Boundary boundary{{.outer_ior = media.ior(medium)}, medium};
  Mask may_touch(false);
  bool meets_medium = false;
  scene.world->for_each_part(hits, [&](const Instance& instance, int part, Mask here) {
    const Material::Traits& traits = instance.material(part).traits();
    if (!traits.transmits) return;
    may_touch |= here & scene.contact_zones.holds(hits.object[first_lane(here)], rays.at(hits.t));
    meets_medium = meets_medium || traits.is_medium;
  });
  if (!meets_medium && none(may_touch)) return boundary;

  Side main = side_at(scene, rays, hits, false);
  const Mask is_seam =
      any(may_touch) ? gather_touching(scene, media, main, may_touch, boundary) : Mask(false);
  hits = main.hits;
  if (none(main.is_medium())) return boundary;

  boundary.medium_beyond = main.crossed(media, boundary.medium_beyond, !is_seam);
  const Int outside = select(main.is_medium() & main.from_behind, boundary.medium_beyond, medium);
  boundary.adjoining.outer_ior = media.ior(outside);
  boundary.adjoining.is_hidden = is_seam | media.hides(outside, hits.object, main.is_medium());
  return boundary;
}

int media_round_camera(const Scene& scene, Media& media) {
  if (!scene.traits.is_medium) return Media::air;
  // The camera is inside whatever a ray from it leaves first. It runs upward, to find the surface
  // of any sea, and askew, to miss the edges of things that line up with the camera.
  Rays ray{broadcast((scene.camera.position() - scene.camera.origin()).as<float>()),
           normalize(Vec3{0.0137f, 1, 0.0291f})};
  const Mask lane = lane_numbers() == 0;
  std::vector<int> met;
  Int list = Media::air;
  for (int layer = 0; layer < most_layers; ++layer) {
    const Side side = side_at(scene, ray, scene.world->intersect(ray, lane, false), true);
    if (none(side.hits.found)) break;
    ray.origin = side.position - side.face_normal * side.clearance;
    const int object = side.hits.object[0];
    if (std::ranges::count(met, object) > 0) continue;
    met.push_back(object);
    const bool has_inside =
        scene.volumes[object] < open_volume || scene.world->instance(object).bounds().empty();
    list = media.crossed(list, object, Mask(false), side.interior,
                         side.is_medium() & side.from_behind & Mask(has_inside));
  }
  return list[0];
}

}  // namespace veneer

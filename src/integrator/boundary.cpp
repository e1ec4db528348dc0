#include "integrator/boundary.hpp"
#include "integrator/shadow.hpp"
#include "material/unfiltered_lookup.hpp"

namespace veneer {
namespace {

/// One of the surfaces that rays meet at a point.
struct Side {
  /// Of surfaces that coincide, the one with the lowest rank counts. A medium's is its volume.
  static constexpr float opaque_rank = -2;
  static constexpr float phong_glass_rank = -1;
  static constexpr float sheet_rank = 2 * Solids::open_volume;
  static constexpr float hole_rank = infinity;

  Hits hits;
  Float rank = opaque_rank;
  Vec3 position = Vec3::all(0);
  Vec3 face_normal = Vec3::all(0);
  Float clearance = 0;
  Mask from_behind{false};   ///< or from inside, if it is a medium
  Mask lets_through{false};  ///< some light, as glass or a cut-out
  Int solid = -1;
  Interior interior{};

  Mask is_medium() const { return hits.found & (rank >= 0) & (rank < sheet_rank); }
  Float ratio_of_indices() const { return select(from_behind, 1 / interior.ior, interior.ior); }

  Mask outranks(const Side& other) const {
    const Mask is_later = select(is_medium(), other.solid < solid, other.hits.object < hits.object);
    return (rank < other.rank) | ((rank == other.rank) & is_later);
  }

  /// Whether it lies on the other, as nearly as rounding can tell.
  Mask touches(const Side& other) const {
    const Float gap = abs(dot(position - other.position, other.face_normal));
    return hits.found & (gap <= clearance + other.clearance) &
           (dot(face_normal, other.face_normal) > 0.999f);
  }

  Int crossed(Media& media, Int lists, Mask active) const {
    return media.crossed(lists, solid, from_behind, interior, active & is_medium());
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
    trade(lets_through, other.lets_through);
    trade(solid, other.solid);
    trade(from_behind, other.from_behind);
    trade(interior.ior, other.interior.ior);
    trade(interior.absorption, other.interior.absorption);
  }
};

/// Sets what the material of one part decides, in the lookup's lanes.
void classify(Side& side, const Material& material, const Lookup& lookup) {
  const Material::Traits& traits = material.traits();
  const Mask here = lookup.active;
  if (!traits.transmits) {
    const Float opacity = material.opacity(lookup, side.from_behind);
    side.rank = select(here & (opacity == 0), Side::hole_rank, side.rank);
    // Filtering may let light through beside a hole too.
    side.lets_through |= here & ((opacity < 1) | Mask(traits.textured));
    return;
  }
  side.lets_through |= here;
  if (!traits.is_medium)
    side.rank =
        select(here, traits.refracts ? Side::phong_glass_rank : Side::sheet_rank, side.rank);
  if (traits.refracts) side.interior.take(here, material.interior(lookup));
}

bool may_let_through(const Material::Traits& traits) {
  return traits.transmits || traits.has_holes;
}

/// An opaque surface is given no place, unless `places_opaque`.
Side side_at(const Scene& scene, const Rays& rays, const Hits& hits, bool places_opaque) {
  Side side{hits};
  scene.world->for_each_part(hits, [&](const Instance& instance, int part, Mask here) {
    const Material& material = instance.material(part);
    if (!may_let_through(material.traits()) && !places_opaque) return;
    const LocalHit local = instance.local_hit(rays, hits, here);
    const SurfaceInteraction its = instance.interaction(local, rays.direction);
    side.position = select(here, its.position, side.position);
    side.face_normal = select(here, its.face_normal, side.face_normal);
    side.clearance = select(here, its.clearance, side.clearance);
    Mask from_behind = its.from_behind;
    if (material.traits().is_medium) {
      const int solid = scene.solids.number_of(hits.object[first_lane(here)], part);
      side.solid = select(here, Int(solid), side.solid);
      side.rank = select(here, scene.solids[solid].volume, side.rank);
      if (scene.solids[solid].is_inside_out) from_behind = !from_behind;
    }
    side.from_behind |= here & from_behind;
    if (!may_let_through(material.traits())) return;
    with_unfiltered_lookup(instance, part, local, hits, here,
                           [&](const Lookup& lookup) { classify(side, material, lookup); });
  });
  return side;
}

/// Adds to `boundary` the other surfaces that touch `main`, which becomes the one that counts.
/// Returns where that is a face between two pieces of one solid, and so no boundary.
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
    const Mask is_same_solid = main.is_medium() & (other.solid == main.solid);
    const Mask is_own =
        is_same_solid | ((hits.object == main.hits.object) & (hits.part == main.hits.part));
    const Mask faces_alike = !(main.from_behind ^ other.from_behind);
    Mask touches = other.touches(main) & !(is_own & faces_alike);
    boundary.clearance =
        select(touches, max(boundary.clearance, 2 * (main.clearance + other.clearance)),
               boundary.clearance);
    const Mask joins = touches & is_same_solid;
    is_seam |= joins;
    touches &= !joins;

    main.swap_with(other, touches & other.outranks(main));
    boundary.medium_beyond = other.crossed(media, boundary.medium_beyond, touches);
    boundary.medium_interface.other_ratio *= select(touches, other.ratio_of_indices(), 1.0f);
    open &= hits.found & main.lets_through;
  }
  return is_seam;
}

/// The list of the media that a ray leaves without having entered them, added to `list`. Of
/// surfaces that enclose nothing, only the `plane` counts; if there is one, nothing else does.
int media_left_by(Rays ray, int plane, int list, const Scene& scene, Media& media) {
  const Mask lane = lane_numbers() == 0;
  Int entered = Media::air;
  for (int layer = 0; layer < most_layers; ++layer) {
    const Side side = side_at(scene, ray, scene.world->intersect(ray, lane, false), true);
    if (none(side.hits.found)) break;
    ray.origin = side.position - side.face_normal * side.clearance;
    if (none(side.is_medium())) continue;
    const Int before = std::exchange(entered, side.crossed(media, entered, lane));
    if (none(lane & side.from_behind) || before[0] != entered[0]) continue;
    if (plane < 0 ? !scene.solids[side.solid[0]].is_open() : side.hits.object[0] == plane)
      list = media.crossed(list, side.solid, Mask(false), side.interior, lane)[0];
  }
  return list;
}

}  // namespace

void survey_glass(Scene& scene) {
  if (!scene.traits.transmits) return;
  std::vector<int> glass;
  for (int object = 0; const Instance& instance : scene.world->instances()) {
    if (instance.traits().transmits) glass.push_back(object);
    ++object;
  }
  scene.contact_zones = ContactZones::of_glass(*scene.world, glass);
  if (scene.traits.is_medium) scene.solids = Solids(*scene.world);
}

Boundary boundary_at(const Scene& scene, Media& media, const Rays& rays, Int medium, Hits& hits) {
  Boundary boundary{{.outer_ior = media.ior(medium)}, medium};
  Mask may_touch(false);
  bool meets_medium = false;
  scene.world->for_each_part(hits, [&](const Instance& instance, int part, Mask here) {
    const Material::Traits& traits = instance.material(part).traits();
    if (!may_let_through(traits)) return;
    may_touch |= here & scene.contact_zones.holds(hits.object[first_lane(here)], rays.at(hits.t));
    meets_medium = meets_medium || traits.is_medium;
  });
  if (!meets_medium && none(may_touch)) return boundary;

  Side main = side_at(scene, rays, hits, false);
  may_touch &= main.lets_through;
  const Mask is_seam =
      any(may_touch) ? gather_touching(scene, media, main, may_touch, boundary) : Mask(false);
  hits = main.hits;
  if (none(main.is_medium())) return boundary;

  boundary.medium_beyond = main.crossed(media, boundary.medium_beyond, !is_seam);
  boundary.medium_interface.leaves = main.is_medium() & main.from_behind;
  const Int outside = select(boundary.medium_interface.leaves, boundary.medium_beyond, medium);
  boundary.medium_interface.outer_ior = media.ior(outside);
  boundary.medium_interface.is_hidden =
      is_seam | media.hides(outside, main.solid, main.is_medium());
  return boundary;
}

int media_round_camera(const Scene& scene, Media& media) {
  if (!scene.traits.is_medium) return Media::air;
  // The rays of an orthographic camera start all over its film. A corner is the least likely to be
  // within some small thing. The ray runs askew, to miss edges that line up with the camera.
  const Vec3 start = scene.camera.rays(Float(0), Float(0), Vec3::all(0)).origin;
  int list =
      media_left_by({start, normalize(Vec3{0.0137f, 1, 0.0291f})}, -1, Media::air, scene, media);
  for (int object = 0; const Instance& instance : scene.world->instances()) {
    if (instance.bounds().empty() && instance.traits().is_medium)
      list = media_left_by({start, broadcast(instance.flat_normal().value().as<float>())}, object,
                           list, scene, media);
    ++object;
  }
  return list;
}

}  // namespace veneer

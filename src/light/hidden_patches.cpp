#include "light/hidden_patches.hpp"
#include "material/decals.hpp"
#include "math/row_table.hpp"
#include "sampling/sampler.hpp"

namespace veneer {
namespace {

Decals decals_at(const World& world, Hits meant, const Vec3& position) {
  meant.runner_up = 0;  // which counts as a tie
  return {world, {position, {0, 1, 0}}, meant};
}

Mask is_under(const Decals& decals, const Hits& meant) {
  return meant.found & !((decals.top().object == meant.object) & (decals.top().part == meant.part));
}

/// One point on a patch.
struct Probe {
  const LampPatch* patch;
  std::size_t first_of_part;
};

/// Adds what a batch of the probes finds to the contacts of their parts' first patches.
void look_at(const World& world, std::span<const Probe> probes, std::size_t first,
             std::span<LampContact> contacts) {
  const auto probe = [&](int lane) { return probes[std::min(first + lane, probes.size() - 1)]; };
  const auto each = [&](int LampPatch::*field) {
    PerLane<int> values;
    for (int lane = 0; lane < lanes; ++lane) values[lane] = probe(lane).patch->*field;
    return Int(values);
  };
  RowTable<PlacedPatches> table(lanes);
  for (int lane = 0; lane < lanes; ++lane) table.set(lane, probe(lane).patch->placed);
  const PlacedPatches patches = table.load(lane_numbers());
  const Int number = lane_numbers() + first;
  const Vec3 local = point_on_unit_patch(patches, Sampler(number >> 12, number & 4095).point(0, 0));
  const Hits meant{number < probes.size(),
                   0,
                   each(&LampPatch::object),
                   each(&LampPatch::part),
                   each(&LampPatch::face),
                   local.x,
                   local.y};
  const Decals decals = decals_at(world, meant, patches.frame.point(local));
  const Mask covered = is_under(decals, meant);
  for (int lane = 0; lane < lanes; ++lane) {
    LampContact& contact = contacts[probe(lane).first_of_part];
    contact = {contact.is_covered || holds_in(covered, lane),
               std::max(contact.clearance, decals.clearance()[lane])};
  }
}

}  // namespace

Mask is_off_surface(const World& world, const Hits& meant, const PatchSample& point) {
  const Float clearance = clearance_of(point.normal, point.magnitude + abs(point.position));
  const Rays across = rays_across(point.position, point.normal, clearance / 8);
  Mask is_off = meant.found;
  world.for_each_part(meant, [&](const Instance& /*holder*/, int part, Mask here) {
    const Hits hits = world.intersect_only(meant.object[first_lane(here)], across, here);
    is_off &= !(here & hits.found & (hits.part == part) & (hits.face == meant.face));
  });
  return is_off;
}

Mask is_covered(const World& world, const Hits& meant, const Vec3& position) {
  return is_under(decals_at(world, meant, position), meant);
}

std::vector<LampContact> contacts_of(const World& world, std::span<const LampPatch> patches) {
  constexpr double budget = 32768;  // once shared out evenly, and once by area
  double whole_area = 0;
  for (const LampPatch& patch : patches) whole_area += patch.area;
  std::vector<Probe> probes;
  for (std::size_t number = 0, first_of_part = 0; number < patches.size(); ++number) {
    const LampPatch& patch = patches[number];
    if (patch.object != patches[first_of_part].object || patch.part != patches[first_of_part].part)
      first_of_part = number;
    const double share = 1 / static_cast<double>(patches.size()) + patch.area / whole_area;
    for (int i = 0; i < std::clamp(budget * share, 1.0, 256.0); ++i)
      probes.push_back({&patch, first_of_part});
  }

  std::vector<LampContact> contacts(patches.size());
  for (std::size_t first = 0; first < probes.size(); first += lanes)
    look_at(world, probes, first, contacts);
  for (const Probe& probe : probes)
    contacts[probe.patch - patches.data()] = contacts[probe.first_of_part];
  return contacts;
}

}  // namespace veneer

#include "geometry/contact_zones.hpp"

#include <map>
#include <set>

#include "geometry/mesh.hpp"
#include "geometry/world.hpp"
#include "math/hash.hpp"

namespace veneer {
namespace {

const Bounds everywhere = Bounds::around_origin(Vec3d::all(farthest_hit));

/// Past these, working out the zones would take longer than it saves.
constexpr std::size_t most_pairs = 4'000'000;
constexpr std::size_t most_triangles = 300'000;

constexpr std::size_t most_meshes = 20'000;
constexpr std::size_t samples_in_all = 65'536;

constexpr std::array each_axis{&Vec3d::x, &Vec3d::y, &Vec3d::z};

/// Bounds the part of a plane that lies within a box.
Bounds bounds_of_plane(const Instance& plane, const Bounds& box) {
  const Rays from_box{broadcast(box.center().as<float>()), {0, 1, 0}};
  const SurfaceInteraction nearest = plane.interaction(
      plane.local_hit(from_box, Hits::none_within(0), Mask(true)), from_box.direction);
  const Vec3d normal = in_lane(nearest.face_normal, 0).as<double>();
  const Vec3d half = (box.high - box.low) * 0.5;
  const double height = dot(in_lane(nearest.position, 0).as<double>() - box.center(), normal);
  const double slack = 4 * nearest.clearance[0] + 1e-5 * largest(max(abs(box.low), abs(box.high)));
  Bounds slab = everywhere;
  for (const auto axis : each_axis) {
    if (std::abs(normal.*axis) < 1e-3) continue;
    // The other two coordinates can make up this much of the plane's equation.
    const double by_others = dot(abs(normal), half) - std::abs(normal.*axis) * half.*axis + slack;
    const double middle = box.center().*axis + height / normal.*axis;
    slab.low.*axis = middle - by_others / std::abs(normal.*axis);
    slab.high.*axis = middle + by_others / std::abs(normal.*axis);
  }
  return slab;
}

/// Whether the middle of any of a mesh's triangles lies on another of them.
bool touches_itself(const World& world, int object, const Mesh& mesh) {
  if (mesh.triangle_count() > most_triangles) return true;
  const Instance& instance = world.instance(object);
  for (int part = 0; part < mesh.part_count(); ++part) {
    const auto faces = static_cast<int>(mesh.data().parts[part].positions.corners.size());
    for (int first = 0; first < faces; first += lanes) {
      const Int face = lane_numbers() + first;
      const Hits middles{face < faces, 0, object, part, face, 1 / 3.0f, 1 / 3.0f};
      const SurfaceInteraction its =
          instance.interaction(mesh.local_hit(Vec3::all(0), middles, middles.found), {0, 1, 0});
      Skipped skipped;
      skipped.add(middles);
      const Hits others = world.intersect_others(
          rays_across(its.position, its.face_normal, its.clearance), middles.found, skipped);
      if (any(others.found & (others.object == object))) return true;
    }
  }
  return false;
}

/// Some of `count` points, which are spread over a mesh's parts and over each part's triangles.
Hits sample_of_mesh(const World& world, int object, int first, int count) {
  const std::vector<MeshPart>& parts =
      dynamic_cast<const Mesh&>(world.instance(object).body()).data().parts;
  const Int number = lane_numbers() + first;
  const Vec3 random = unit_cube(hash(number));
  const Float root = sqrt(random.y);
  PerLane<int> part;
  PerLane<int> face;
  for (int lane = 0; lane < lanes; ++lane) {
    const double place =
        (number[lane] + double{random.x[lane]}) / count * static_cast<double>(parts.size());
    part[lane] = static_cast<int>(place);
    face[lane] = static_cast<int>((place - part[lane]) *
                                  static_cast<double>(parts[part[lane]].positions.corners.size()));
  }
  return {Mask(true), 0, object, Int(part), Int(face), root * random.z, root * (1 - random.z)};
}

void add_coincident_meshes(const World& world, const Hits& points,
                           std::set<std::pair<int, int>>& pairs) {
  const int object = points.object[0];
  world.for_each_part(points, [&](const Instance& instance, int /*part*/, Mask here) {
    const Rays nowhere{Vec3::all(0), {0, 1, 0}};
    const LocalHit local = instance.local_hit(nowhere, points, here);
    const SurfaceInteraction its = instance.interaction(local, nowhere.direction);
    const Rays across = rays_across(its.position, its.face_normal, its.clearance);
    Skipped skipped;
    skipped.add(points);
    const Hits others = world.intersect_others(across, here, skipped);
    world.for_each_part(others, [&](const Instance& other, int /*part*/, Mask there) {
      const std::pair pair(object, others.object[first_lane(there)]);
      if (pair.second == object || pairs.contains(pair) ||
          dynamic_cast<const Mesh*>(&world.instance(pair.second).body()) == nullptr)
        return;
      const SurfaceInteraction met =
          other.interaction(other.local_hit(across, others, there), across.direction);
      there &= lie_together(its, met);
      // A chair's feet face the floor and are hidden, but a sheet may face either way.
      const Instance& smaller =
          instance.bounds().radius() < other.bounds().radius() ? instance : other;
      const Mask face_alike = !(its.from_behind ^ met.from_behind);
      if (any(there & face_alike) || (any(there) && smaller.flat_normal())) pairs.insert(pair);
    });
  });
}

/// Grows the zones of an object, and of each other one, to hold all places where the two can touch.
void add_overlaps(const World& world, int object, std::vector<Bounds>& zones) {
  const Instance& instance = world.instance(object);
  for (int number = 0; number < std::ssize(zones); ++number) {
    if (number == object) continue;
    const Instance& other = world.instance(number);
    const bool is_plane = instance.bounds().empty();
    const Instance& bounded = is_plane ? other : instance;
    const Instance& second = is_plane ? instance : other;
    Bounds overlap = everywhere;
    if (!bounded.bounds().empty()) {
      const Bounds box = bounded.bounds().padded();
      overlap = overlap_of(
          box, second.bounds().empty() ? bounds_of_plane(second, box) : second.bounds().padded());
    }
    zones[object].add(overlap);
    zones[number].add(overlap);
  }
}

}  // namespace

ContactZones::ContactZones(std::span<const Bounds> zones) {
  zones_.reserve(zones.size());
  for (const Bounds& zone : zones) zones_.push_back({zone.low.as<float>(), zone.high.as<float>()});
}

ContactZones ContactZones::between_meshes(const World& world, std::span<const int> meshes) {
  if (meshes.size() < 2 || meshes.size() > most_meshes) return {};
  // A multiple of every number of lanes, so that all builds take the same points.
  const auto samples =
      16 * static_cast<int>(std::clamp<std::size_t>(samples_in_all / 16 / meshes.size(), 1, 16));
  std::set<std::pair<int, int>> pairs;
  // Each ray would have to visit all the meshes of a stack, so those are known by their bounds.
  std::map<std::array<double, 6>, int> first_with_bounds;
  for (const int object : meshes) {
    const auto [first, is_new] = first_with_bounds.try_emplace(
        std::bit_cast<std::array<double, 6>>(world.instance(object).bounds()), object);
    if (!is_new) pairs.emplace(first->second, object);
    for (int sample = 0; is_new && sample < samples; sample += lanes)
      add_coincident_meshes(world, sample_of_mesh(world, object, sample, samples), pairs);
  }
  if (pairs.empty()) return {};
  std::vector<Bounds> zones(world.instances().size());
  for (const auto& [one, other] : pairs) {
    const Bounds overlap =
        overlap_of(world.instance(one).bounds().padded(), world.instance(other).bounds().padded());
    zones[one].add(overlap);
    zones[other].add(overlap);
  }
  return ContactZones(zones);
}

ContactZones ContactZones::of_glass(const World& world, std::span<const int> glass) {
  const bool are_too_many = glass.size() * world.instances().size() > most_pairs;
  std::vector<Bounds> zones(world.instances().size(), are_too_many ? everywhere : Bounds{});
  std::map<const Mesh*, bool> self_contact;
  for (const int object : are_too_many ? std::span<const int>() : glass) {
    add_overlaps(world, object, zones);
    const auto* mesh = dynamic_cast<const Mesh*>(&world.instance(object).body());
    if (mesh == nullptr) continue;
    const auto [known, is_new] = self_contact.try_emplace(mesh);
    if (is_new) known->second = touches_itself(world, object, *mesh);
    if (known->second) zones[object] = everywhere;
  }
  return ContactZones(zones);
}

}  // namespace veneer

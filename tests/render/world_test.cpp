#include <set>

#include "scene/load.hpp"
#include "support/catch.hpp"
#include "support/shots.hpp"

namespace veneer::test {
namespace {

struct Egg {
  Vec3d center;
  Vec3d radii;
};

struct Ray {
  Vec3d origin;
  Vec3d direction;
  double limit;
};

struct Meeting {
  double t;
  int object = -1;
  bool is_close_call = false;  ///< rounding could change which object it is
};

/// By the schoolbook quadratic, trying every egg.
Meeting first_meeting(const Ray& ray, const std::vector<Egg>& eggs) {
  Meeting first{ray.limit};
  double first_doubt = HUGE_VAL;
  for (int object = 0; const auto& [center, radii] : eggs) {
    const Vec3d shrink{1 / radii.x, 1 / radii.y, 1 / radii.z};
    const Vec3d o = (ray.origin - center) * shrink;
    const Vec3d d = ray.direction * shrink;
    const double discriminant = dot(o, d) * dot(o, d) - dot(d, d) * (dot(o, o) - 1);
    for (const double side : {-1, 1}) {
      if (discriminant < -1e-2 * dot(d, d)) break;
      const double t = (side * std::sqrt(std::max(discriminant, 0.0)) - dot(o, d)) / dot(d, d);
      const bool is_doubtful =
          discriminant < 1e-2 * dot(d, d) || std::abs(t) < 1e-4 || std::abs(t - first.t) < 1e-4;
      if (is_doubtful && t > -1e-4) first_doubt = std::min(first_doubt, t);
      if (discriminant > 0 && t > 0 && t < first.t) first = {t, object};
    }
    ++object;
  }
  first.is_close_call = first_doubt < first.t + 1e-3;
  return first;
}

std::string objects_for(const std::vector<Egg>& eggs) {
  std::string objects;
  for (const auto& [center, radii] : eggs) {
    objects += radii == grey(radii.x)
                   ? filled(R"({"type": "sphere", "center": $, "radius": $},)", center, radii.x)
                   : filled(R"({"type": "sphere", "transform": [{"scale": $}, {"translate": $}]},)",
                            radii, center);
  }
  return objects;
}

/// They start in and round the cube from −2 to 2. Some run along an axis, and some stop short.
std::vector<Ray> rays_every_way() {
  const std::vector<Vec3d> directions = scattered(480, 1, 2);
  std::vector<Ray> rays;
  for (const Vec3d& origin : scattered(480, 2.5, 3)) {
    const std::size_t i = rays.size();
    const Vec3d kept = i % 5 == 0 ? Vec3d{0, 0, 1} : i % 5 == 1 ? Vec3d{1, 1, 0} : grey(1);
    rays.push_back({origin, directions[i] * kept, i % 3 == 0 ? 0.75 : HUGE_VAL});
  }
  return rays;
}

Rays batch_of(std::span<const Ray> rays) {
  Rays batch{Vec3::all(0), Vec3::all(0)};
  for (int lane = 0; lane < lanes; ++lane) {
    const auto& [origin, direction, limit] = rays[lane];
    const Mask here = lane_numbers() == lane;
    batch = {select(here, broadcast(origin.as<float>()), batch.origin),
             select(here, broadcast(direction.as<float>()), batch.direction),
             select(here, static_cast<float>(limit), batch.limit)};
  }
  return batch;
}

/// Checks both queries, for both kinds of ray. Returns how many of the rays hit something.
int check_batch(const World& world, const std::vector<Egg>& eggs, std::span<const Ray> rays) {
  constexpr int idle_lane = 2;
  const Mask active = !(lane_numbers() == idle_lane);
  // A picture must not depend on which way its hits were found, even in the last bit.
  const auto distances = [&](bool coherent) {
    return world.intersect(batch_of(rays), active, coherent).t.each();
  };
  REQUIRE(distances(false) == distances(true));

  int met = 0;
  for (int lane = 0; lane < lanes; ++lane) {
    const Meeting expected = lane == idle_lane ? Meeting{} : first_meeting(rays[lane], eggs);
    if (expected.is_close_call) continue;
    const bool meets = expected.object >= 0;
    met += meets ? 1 : 0;
    for (const bool coherent : {false, true}) {
      CAPTURE(rays[lane].origin, rays[lane].direction, coherent);
      const Hits hits = world.intersect(batch_of(rays), active, coherent);
      REQUIRE(one_if(hits.found)[lane] == (meets ? 1 : 0));
      REQUIRE(one_if(world.occluded(batch_of(rays), active, coherent))[lane] == (meets ? 1 : 0));
      if (!meets) continue;
      REQUIRE(hits.object[lane] == expected.object);
      REQUIRE(hits.t[lane] == Approx(expected.t).epsilon(1e-4).margin(1e-4));
    }
  }
  return met;
}

}  // namespace

TEST_CASE("rays meet the nearest of any number of spheres, whether or not they are coherent") {
  // The counts lie on each side of where a tree starts, and of where it gains a level.
  // The largest spheres overlap so much that each ray reaches most of the leaves.
  const auto [spheres, size] = GENERATE(table<int, double>(
      {{63, 0.3}, {64, 0.3}, {65, 0.3}, {256, 0.2}, {257, 0.2}, {4097, 0.05}, {2000, 1.5}}));
  CAPTURE(spheres, size);
  std::vector<Egg> eggs;
  for (const Vec3d& center : scattered(spheres, 2)) {
    eggs.push_back({center, grey(size * (0.5 + fraction(100 * center.x)))});
  }
  eggs.insert(eggs.begin() + 7, Egg{{0.5, 0, 0}, {0.2, 0.9, 0.4}});
  const Scene scene = load_scene_text(Shot{.objects = objects_for(eggs)}.text()).scene;

  const std::vector<Ray> rays = rays_every_way();
  int met = 0;
  for (std::size_t first = 0; first < rays.size(); first += lanes) {
    met += check_batch(*scene.world, eggs, std::span(rays).subspan(first, lanes));
  }
  CHECK(met > 60);
}

TEST_CASE("scattered rays meet just what coherent ones do, among many shapes of every kind") {
  const std::array kinds{
      R"("type": "sphere")",
      R"("type": "box")",
      R"("type": "cylinder")",
      R"("type": "quad")",
      R"("type": "torus")",
      R"("type": "difference", "objects": [{"type": "box"}, {"type": "sphere"}])"};
  std::string objects;
  for (std::size_t i = 0; const Vec3d& place : scattered(600, 2)) {
    objects += filled(
        R"({$, "transform": [{"scale": [0.1, 0.2, 0.15]}, {"rotate": $, "axis": [1, 2, 3]}, {"translate": $}]},)",
        kinds[i % kinds.size()], 100 * place.x, place);
    ++i;
  }
  const Scene scene = load_scene_text(Shot{.objects = objects}.text()).scene;

  const std::vector<Ray> rays = rays_every_way();
  std::set<std::size_t> kinds_met;
  for (std::size_t first = 0; first < rays.size(); first += lanes) {
    const Rays batch = batch_of(std::span(rays).subspan(first, lanes));
    const Hits expected = scene.world->intersect(batch, Mask(true), true);
    const Hits hits = scene.world->intersect(batch, Mask(true), false);
    REQUIRE(hits.object.each() == expected.object.each());
    REQUIRE(hits.t.each() == expected.t.each());
    REQUIRE(hits.face.each() == expected.face.each());
    REQUIRE(bits_of(hits.tied()) == bits_of(expected.tied()));
    REQUIRE(bits_of(scene.world->occluded(batch, Mask(true), false)) == bits_of(expected.found));
    for (const int object : hits.object.each()) {
      if (object >= 0) kinds_met.insert(object % kinds.size());
    }
  }
  CHECK(kinds_met.size() == kinds.size());
}

TEST_CASE("scattered rays notice two shapes in one place, among many") {
  const std::string kind = GENERATE("sphere", "cylinder");
  std::string objects;
  for (int x = -3; x < 300; x += 3)
    objects +=
        filled(R"({"type": "$", "transform": [{"translate": [$, 0, 0]}]},)", kind, std::max(x, 0));
  const Scene scene = load_scene_text(Shot{.objects = objects}.text()).scene;
  const Vec3 place = broadcast(scene.world->instance(0).bounds().center().as<float>());
  const Rays rays{place + Vec3{to_float(lane_numbers() * 3), 0.1f, 9}, {0, 0, -1}};
  const Hits hits = scene.world->intersect(rays, Mask(true), false);
  CHECK(count(hits.found) == lanes);
  CHECK(bits_of(hits.tied()) == 1);
}

TEST_CASE("the box round the objects stops no ray from far away, however thin it is") {
  const Scene scene =
      load_scene_text(Shot{.objects = R"({"type": "quad", "origin": [-1, -1, 0], "u": [2, 0, 0],
                                          "v": [0, 2, 0]})"}
                          .text())
          .scene;
  for (const float distance : {1.0f, 1e3f, 1e5f}) {
    for (const Vec3d& slant : scattered(50, 1)) {
      const Vec3 back = broadcast(Vec3d{slant.x, slant.y, 1}.as<float>());
      const Vec3 target{to_float(lane_numbers()) * (0.9f / lanes), 0.9f, 0};
      const Rays rays{target + back * distance, -back};
      REQUIRE(count(scene.world->intersect(rays, Mask(true), true).found) == lanes);
      REQUIRE(count(scene.world->occluded(rays, Mask(true), true)) == lanes);
    }
  }
}

}  // namespace veneer::test

// How long a scene takes to render, against the same rays with no shading.
// It suits scenes of one sample for each pixel, point lights and no bounces.

#include <tbb/task_arena.h>

#include <atomic>

#include "integrator/surface.hpp"
#include "render/tiles.hpp"
#include "scene/load.hpp"
#include "timing.hpp"

namespace veneer {
namespace {

/// Answers as World does, but gives Embree every ray, even a batch that passes wide of everything.
class AllThroughEmbree {
 public:
  explicit AllThroughEmbree(std::span<const Instance> instances) {
    std::vector<int> bounded;
    for (int number = 0; const Instance& instance : instances) {
      if (instance.bounds().empty()) {
        planes_.emplace_back(instance, number++);
      } else {
        bounded.push_back(number++);
      }
    }
    bvh_ = std::make_unique<Bvh>(instances, bounded);
  }

  Hits intersect(const Rays& rays, Mask active, bool coherent) const {
    Hits hits = Hits::none_within(farthest_hit);
    for (const Analytic& plane : planes_) plane.intersect(rays, active, hits);
    bvh_->intersect(rays, active, coherent, hits);
    return hits;
  }

  Mask occluded(const Rays& rays, Mask active, bool coherent) const {
    Mask blocked(false);
    for (const Analytic& plane : planes_)
      blocked |= plane.crossing(rays, active, rays.limit).t < rays.limit;
    return blocked | bvh_->occluded(rays, active & !blocked, coherent);
  }

 private:
  std::vector<Analytic> planes_;
  std::unique_ptr<Bvh> bvh_;
};

struct Query {
  Rays rays;
  Mask active;
  bool is_shadow;
};

/// Calls ask(query) for a tile's camera rays, and for the shadow rays that their hits need.
template <class Ask>
void trace_tile(const Scene& scene, const Region& tile, Ask ask) {
  for_each_block(tile, [&](int /*left*/, int /*top*/, Int x, Int y) {
    const auto [origin, direction] = scene.camera.rays(to_float(x) + 0.5f, to_float(y) + 0.5f, {});
    const Rays rays{origin, direction};
    const Hits hits = ask({rays, Mask(true), false});
    scene.world->for_each_part(hits, [&](const Instance& instance, int /*part*/, Mask here) {
      const SurfaceInteraction interaction =
          instance.interaction(instance.local_hit(rays, hits, here), rays.direction);
      const Vec3 start = interaction.position + interaction.face_normal * interaction.clearance;
      for (const auto& entry : scene.lights.sampled) {
        const Vec3 to_light =
            entry.light->sample({here, start, start, interaction.normal}, {}).source.value() -
            start;
        const Mask facing = here & (dot(interaction.normal, to_light) > 0);
        if (any(facing)) ask({{start, to_light, 1}, facing, true});
      }
    });
  });
}

Hits answer(const auto& finder, const Query& query) {
  if (!query.is_shadow) return finder.intersect(query.rays, query.active, true);
  Hits hits;
  hits.found = finder.occluded(query.rays, query.active, true);
  return hits;
}

Region whole(const Scene& scene) { return {0, 0, scene.settings.width, scene.settings.height}; }

double bare_tracer_seconds(const Scene& scene, const auto& finder) {
  return seconds_for([&] {
    for_each_tile(whole(scene), [&](const Region& tile) {
      trace_tile(scene, tile, [&](const Query& query) { return answer(finder, query); });
    });
  });
}

/// Each tile's rays are made beforehand and are still in the cache, so only the queries are timed.
double query_seconds(const Scene& scene, const auto& finder) {
  std::atomic<double> total = 0;
  for_each_tile(whole(scene), [&](const Region& tile) {
    std::vector<Query> queries;
    trace_tile(scene, tile,
               [&](const Query& query) { return answer(finder, queries.emplace_back(query)); });
    total += seconds_for([&] {
      for (const Query& query : queries) answer(finder, query);
    });
  });
  return total / tbb::this_task_arena::max_concurrency();
}

void compare_with(const char* name, const Scene& scene, const auto& floor_seconds) {
  std::vector<double> floors;
  std::vector<double> ratios;
  for (int round = 0; round < 21; ++round) {
    floors.push_back(floor_seconds());
    ratios.push_back(seconds_for([&] { render_picture(scene); }) / floors.back());
  }
  fmt::print("{}: {:.1f} ms; rendering takes {:.2f}x that\n", name, 1e3 * median(floors),
             median(ratios));
}

void compare_with_floors(const Scene& scene) {
  const AllThroughEmbree embree(scene.world->instances());
  compare_with("the same rays through Embree, with no shading", scene,
               [&] { return bare_tracer_seconds(scene, embree); });
  compare_with("just those queries, on rays made beforehand", scene,
               [&] { return query_seconds(scene, embree); });
  compare_with("the same rays as veneer traces them, with no shading", scene,
               [&] { return bare_tracer_seconds(scene, *scene.world); });
}

}  // namespace
}  // namespace veneer

int main(int argc, char** argv) try {
  if (argc != 2) throw veneer::Error("usage: bench_floor SCENE");
  veneer::compare_with_floors(veneer::load_scene(argv[1]).scene);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}

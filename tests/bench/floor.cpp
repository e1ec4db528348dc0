// How long a scene takes to render, against sending the same rays through Embree and no more.
// It suits scenes of one sample for each pixel, point lights and no bounces.

#include <tbb/task_arena.h>

#include <atomic>
#include <chrono>

#include "render/surface.hpp"
#include "render/tiles.hpp"
#include "scene/load.hpp"

namespace veneer {
namespace {

struct Query {
  Rays rays;
  Mask active;
  bool is_shadow;
};

std::vector<Query> queries_of_tile(const Scene& scene, const Region& tile) {
  std::vector<Query> queries;
  Surface surface{};
  for_each_block(tile, [&](int /*left*/, int /*top*/, Int x, Int y) {
    const DualRays rays = scene.camera.rays(Dual(to_float(x) + 0.5f), Dual(to_float(y) + 0.5f), {});
    queries.push_back({{value_of(rays.origin), value_of(rays.direction)}, Mask(true), false});
    surface.hits = scene.world->intersect(queries.back().rays, Mask(true), true);
    if (none(surface.hits.found)) return;
    surface.resolve(*scene.world, rays, {});
    for (const auto& light : scene.lights) {
      const Arrival arrival = light->arrival(surface.touch.position, {});
      const Mask facing = surface.hits.found & (dot(surface.touch.normal, arrival.direction) > 0);
      const Vec3 start = surface.just_before();
      if (any(facing))
        queries.push_back({{start, arrival.source.value() - start, 1}, facing, true});
    }
  });
  return queries;
}

template <class Work>
double seconds_for(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Each tile's rays are made beforehand and are still in the cache, so only Embree is timed.
double embree_seconds(const Scene& scene) {
  std::atomic<double> total = 0;
  for_each_tile({0, 0, scene.settings.width, scene.settings.height}, [&](const Region& tile) {
    const std::vector<Query> queries = queries_of_tile(scene, tile);
    total += seconds_for([&] {
      for (const auto& [rays, active, is_shadow] : queries) {
        is_shadow ? scene.world->occluded(rays, active, true)
                  : scene.world->intersect(rays, active, true).found;
      }
    });
  });
  return total / tbb::this_task_arena::max_concurrency();
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

void measure(const Scene& scene) {
  std::vector<double> floors;
  std::vector<double> renders;
  std::vector<double> ratios;
  for (int round = 0; round < 21; ++round) {
    floors.push_back(embree_seconds(scene));
    renders.push_back(seconds_for([&] { render_picture(scene); }));
    ratios.push_back(renders.back() / floors.back());
  }
  fmt::print("the rays alone take {:.1f} ms and the picture {:.1f} ms, which is {:.2f}x\n",
             1e3 * median(floors), 1e3 * median(renders), median(ratios));
}

}  // namespace
}  // namespace veneer

int main(int argc, char** argv) try {
  if (argc != 2) throw veneer::Error("usage: bench_floor SCENE");
  veneer::measure(veneer::load_scene(argv[1]).scene);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}

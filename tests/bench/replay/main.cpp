// How long a path-traced scene takes to render, against the same rays sent through a plain Embree
// scene with no shading. It prints JSON, with the seconds of each round.

#include <tbb/parallel_for_each.h>

#include <atomic>
#include <nlohmann/json.hpp>

#include "../timing.hpp"
#include "queries.hpp"
#include "scene/load.hpp"

namespace veneer {
namespace {

struct Way {
  const char* name;
  Mask (*ask)(const scalar::EmbreeScene& scene, const Batch& batch);
};

constexpr std::array<Way, 3> ways{{{"single rays", as_single_rays},
                                   {"packets", as_packet},
                                   {"camera packets", as_packet_if_from_camera}}};

/// The share of the recorded rays for which holds(batch) is true, found on all threads.
double share_where(const Recording& recording, const auto& holds) {
  std::atomic<std::int64_t> total = 0;
  tbb::parallel_for_each(recording.runs, [&](const Run& run) {
    std::int64_t in_run = 0;
    for (const Batch& batch : run) in_run += count(holds(batch));
    total += in_run;
  });
  return static_cast<double>(total) / static_cast<double>(recording.rays_kept);
}

nlohmann::json compare_with_replay(const Scene& scene, const scalar::Workload& workload,
                                   int rounds) {
  const auto [x, y, z] = scene.camera.origin().as<float>();
  const scalar::EmbreeScene embree(workload, {x, y, z});
  const Recording recording = record_render(scene);

  nlohmann::json report{{"rays", recording.rays_traced}};
  for (const Way& way : ways) {
    report["replays"][way.name]["disagreement"] = share_where(recording, [&](const Batch& batch) {
      return way.ask(embree, batch) ^ as_veneer_does(*scene.world, batch);
    });
  }
  for (int round = 0; round < rounds; ++round) {
    report["seconds"].push_back(seconds_for([&] { render_picture(scene); }));
    for (const Way& way : ways) {
      nlohmann::json& replay = report["replays"][way.name];
      const double seconds = seconds_for([&] {
        replay["hit"] =
            share_where(recording, [&](const Batch& batch) { return way.ask(embree, batch); });
      });
      replay["seconds"].push_back(seconds / recording.share_kept());
    }
  }
  return report;
}

}  // namespace
}  // namespace veneer

int main(int argc, char** argv) try {
  if (argc != 4) throw veneer::Error("usage: bench_replay SCENE WORKLOAD.json ROUNDS");
  const nlohmann::json report = veneer::compare_with_replay(
      veneer::load_scene(argv[1]).scene, scalar::read_workload(argv[2]), std::stoi(argv[3]));
  fmt::print("{}\n", report.dump(2));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}

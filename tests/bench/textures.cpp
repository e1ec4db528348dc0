// Points per second on one core: each noise, each texture's example, and each image filter.
// It runs in the folder where bench.py has written picture.ppm.

#include <benchmark/benchmark.h>

#include "math/denormals.hpp"
#include "noise/noise.hpp"
#include "scene/load.hpp"
#include "texture/texture.hpp"

namespace veneer {
namespace {

/// Walks blocks of neighbouring points over a slanted sheet, with a footprint of about 4 to 1.
template <class Evaluate>
void walk(benchmark::State& state, Evaluate evaluate) {
  [[maybe_unused]] const FlushDenormals flush;
  const Vec3 dx = broadcast({0.001f, 0.0003f, 0.0001f});
  const Vec3 dy = broadcast({-0.001f, 0.004f, 0.001f});
  const Vec3 block = dx * to_float(lane_numbers() & 3) + dy * to_float(lane_numbers() >> 2);
  int step = 0;
  for ([[maybe_unused]] const auto& iteration : state) {
    const Vec3 p = block + dx * static_cast<float>(step % 256 * 4) +
                   dy * static_cast<float>(step / 256 % 64 * 4);
    auto result = evaluate(with_derivatives(p, dx, dy));
    benchmark::DoNotOptimize(result);
    step = (step + 1) % (256 * 64);
  }
  state.SetItemsProcessed(state.iterations() * lanes);
}

template <class Evaluate>
void add_benchmark([[maybe_unused]] const std::string& name, Evaluate evaluate) {
  [[maybe_unused]] const auto run = [=](benchmark::State& state) { walk(state, evaluate); };
  // The library keeps what it registers. The analyser reports that as a leak inside the library's
  // header, where no NOLINT can go.
#ifndef __clang_analyzer__
  benchmark::RegisterBenchmark(name.c_str(), run);
#endif
}

void add_texture(const std::string& name, const std::string& json, bool filter) {
  add_benchmark(name, [filter, texture = load_texture(json).texture](const DualVec& p) {
    const SurfacePoint sheet = on_flat_sheet(p);
    return evaluate(texture, {.surface = &sheet, .active = Mask(true), .filter = filter});
  });
}

void add_benchmarks() {
  const std::array kinds{"perlin", "classic", "value", "kensler"};
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    add_benchmark(fmt::format("noise/{}", kinds[kind]), [kind](const DualVec& p) {
      return noise(static_cast<NoiseKind>(kind), value_of(p) * 50.0f);
    });
  }
  for (const char* filter : {"nearest", "bilinear", "bicubic", "trilinear", "anisotropic"}) {
    add_texture(
        fmt::format("image/{}", filter),
        fmt::format(R"({{"type": "image", "filename": "picture.ppm", "filter": "{}"}})", filter),
        true);
  }
  // The lecture's marble, built in and as a formula.
  for (const bool filter : {false, true}) {
    const char* how = filter ? "filtered" : "bare";
    add_texture(
        fmt::format("texture/lecture marble/{}", how),
        R"({"type": "marble", "scale": 40, "frequency": 0.1, "phase": -1.5708, "distortion": 16, "octaves": 6, "colors": [0, 1]})",
        filter);
    add_texture(
        fmt::format("texture/lecture formula/{}", how),
        R"json({"type": "formula", "expression": "0.5 + 0.5*sin(40*u + 16*turbulence(4*p, 6))", "colors": [0, 1]})json",
        filter);
  }
  for (const auto& [make, type] : types_of<Texture>()) {
    std::string example(type.example);
    if (const std::size_t file = example.find("../textures/"); file != std::string::npos) {
      example.replace(file, example.find('"', file) - file, "picture.ppm");
    }
    add_texture(fmt::format("texture/{}/bare", type.name), example, false);
    add_texture(fmt::format("texture/{}/filtered", type.name), example, true);
  }
}

}  // namespace
}  // namespace veneer

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  veneer::add_benchmarks();
  benchmark::RunSpecifiedBenchmarks();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}

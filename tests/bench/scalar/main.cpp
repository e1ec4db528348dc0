// A textbook path tracer on Embree, one ray at a time, as a baseline.
// It shares no code with veneer.

#include <tbb/parallel_for.h>

#include <cstdio>

#include "camera.hpp"
#include "path_tracer.hpp"

namespace scalar {
namespace {

Image render(const Workload& workload, std::uint64_t seed) {
  const PathTracer tracer(workload);
  const Camera camera(workload);
  Image image{workload.size[0], workload.size[1]};
  tbb::parallel_for(0, image.height, [&](int y) {
    Random random(seed * image.height + y);
    for (int x = 0; x < image.width; ++x) {
      Color sum;
      for (int sample = 0; sample < workload.spp; ++sample) {
        const float across = static_cast<float>(x) + random.uniform();
        const float up = static_cast<float>(y) + random.uniform();
        sum += tracer.radiance(camera.ray(across, up), random);
      }
      image.at(x, y) = sum / static_cast<float>(workload.spp);
    }
  });
  return image;
}

}  // namespace
}  // namespace scalar

int main(int argc, char** argv) try {
  if (argc != 4) throw std::runtime_error("usage: bench_scalar WORKLOAD.json SEED OUTPUT.pfm");
  scalar::write_pfm(argv[3], scalar::render(scalar::read_workload(argv[1]), std::stoull(argv[2])));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}

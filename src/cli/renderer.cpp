#include "cli/renderer.hpp"

#include <tbb/global_control.h>

namespace veneer::cli {
namespace {

/// The progress of one of `count` equal steps.
Progress step_of(const Progress& whole, int step, int count) {
  return [&whole, step, count](double share) { whole((step + share) / count); };
}

}  // namespace

Picture Renderer::render(const Series& /*source*/, const Scene& scene,
                         const PictureOptions& options) {
  return render_picture(scene, options);
}

void Renderer::render_each(Series& series, Depth depth, const TakePicture& take,
                           const Progress& progress) {
  for (int index = 0; index < series.size(); ++index) {
    const PictureOptions options{.depth = depth,
                                 .progress = step_of(progress, index, series.size())};
    take(index, render_picture(series.load(index).scene, options));
  }
}

void Renderer::write_frames(Series& series, std::span<const Frame> frames,
                            const Progress& progress) {
  const auto count = static_cast<int>(frames.size());
  for (int step = 0; step < count; ++step) {
    series.write(frames[step], step_of(progress, step, count));
  }
}

std::string Renderer::workers() const {
  using tbb::global_control;
  const std::size_t threads = global_control::active_value(global_control::max_allowed_parallelism);
  return fmt::format("{} thread{}", threads, threads == 1 ? "" : "s");
}

}  // namespace veneer::cli

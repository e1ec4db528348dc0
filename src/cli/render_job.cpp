#include "cli/render_job.hpp"

#include "cli/messages.hpp"
#include "cli/progress.hpp"
#include "cli/scene_options.hpp"
#include "render/advice.hpp"

namespace veneer::cli {
namespace {

struct StageTimes {
  double load;
  double render;
  double write;
};

void print_stats(const StageTimes& times, const Tally& tally, const Renderer& renderer) {
  fmt::print("load    {:8.3f} s\n", times.load);
  fmt::print("render  {:8.3f} s  {:.1f} million rays/s on {}\n", times.render,
             static_cast<double>(tally.rays()) / times.render / 1e6, renderer.workers());
  fmt::print("write   {:8.3f} s\n", times.write);
  fmt::print("rays    {} camera, {} shadow, {} bounce\n", tally.camera_rays, tally.shadow_rays,
             tally.bounce_rays);
}

Picture render_with_bar(Renderer& renderer, const Series& source, const Scene& scene,
                        PictureOptions options, bool quiet) {
  ProgressBar bar(source.scene.filename().string(), !quiet);
  options.progress = [&bar, also = options.progress](double share_done) {
    if (also) also(share_done);
    bar.show(share_done);
  };
  return renderer.render(source, scene, options);
}

}  // namespace

void RenderJob::run(Renderer& renderer, std::set<std::filesystem::path>& files) const {
  Stopwatch stopwatch;
  StageTimes times{};
  prepare_to_write_image(output);
  LoadedScene loaded = load_scene(scene, {.overrides = overrides, .files = &files});
  print_warnings(loaded.warnings);
  check_not_an_input(output, files);
  RenderSettings& settings = loaded.scene.settings;
  times.load = stopwatch.lap();

  if (preview) {
    const int spp = std::exchange(settings.spp, 1);
    write_image(output, render_preview(loaded.scene, picture), metadata_of(settings));
    settings.spp = spp;
    if (!quiet) fmt::print(stderr, "preview in {}\n", output.string());
    stopwatch.lap();
  }

  const Picture result =
      render_with_bar(renderer, {scene, {overrides}, files}, loaded.scene, picture, quiet);
  times.render = stopwatch.lap();
  write_image(output, result.image, metadata_of(settings));
  times.write = stopwatch.lap();

  if (!picture.crop && !picture.aov) {
    for (const std::string& advice : advice_on(loaded.scene, result.tally)) {
      fmt::print(stderr, "{}: warning: {}\n", scene.string(), advice);
    }
  }
  if (!quiet) {
    fmt::print("wrote {} ({}x{})\n", output.string(), result.image.width(), result.image.height());
  }
  if (stats) print_stats(times, result.tally, renderer);
  std::fflush(stdout);
}

}  // namespace veneer::cli

#include "cli/render_job.hpp"

#include "cli/checkpoint_file.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "integrator/integrator.hpp"
#include "render/advice.hpp"

namespace veneer::cli {
namespace {

/// What a time limit keeps back for encoding and writing the picture.
double seconds_to_write_pixel(Depth depth) { return depth == Depth::byte ? 5e-8 : 3e-7; }

double percent(std::int64_t part, std::int64_t whole) {
  return 100.0 * static_cast<double>(part) / static_cast<double>(whole);
}

double mean_samples(const Tally& tally) {
  return static_cast<double>(tally.samples_in_rounds) / static_cast<double>(tally.pixels);
}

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
  std::string shares;
  for (const auto& [batches, paths] : tally.at_vertex) {
    if (batches > 0) shares += fmt::format("{:.0f}% ", percent(paths, batches * lanes));
  }
  if (!shares.empty()) fmt::print("lanes   {}live at each bounce\n", shares);
}

/// For a picture whose pixels may have stopped short of `spp`.
void print_samples_taken(const Tally& tally) {
  fmt::print("{:.1f} samples for each pixel on average{}\n", mean_samples(tally),
             tally.ran_out_of_time ? ", in the time allowed" : "");
  const double noisy = percent(tally.pixels_left_noisy, tally.pixels);
  if (noisy < 0.5) return;
  fmt::print("{:.0f}% of the pixels are noisier than was asked; they need a higher {}\n", noisy,
             tally.ran_out_of_time ? "--time-limit" : "--spp");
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

/// A coarse picture comes first. A noisy one is then refined and denoised, four times the samples
/// at each step, which adds at most a third to the time of the final picture.
void write_previews(const RenderJob& job, Scene& scene) {
  RenderSettings& settings = scene.settings;
  const int final_spp = std::exchange(settings.spp, 1);
  write_image(job.output, render_preview(scene, job.picture), metadata_of(settings));
  if (!job.quiet) fmt::print(stderr, "preview in {}\n", job.output.string());
  const bool final_denoise = settings.denoise;
  for (; settings.integrator->is_global && !job.picture.aov && settings.spp * 4 <= final_spp;
       settings.spp *= 4) {
    settings.denoise = settings.spp > 1;
    write_image(job.output, render_picture(scene, job.picture).image, metadata_of(settings));
    if (!job.quiet) fmt::print(stderr, "refined to {} of {} samples\n", settings.spp, final_spp);
  }
  settings.spp = final_spp;
  settings.denoise = final_denoise;
}

}  // namespace

void RenderJob::run(Renderer& renderer, std::set<std::filesystem::path>& files) const {
  Stopwatch stopwatch;
  StageTimes times{};
  const Clock::time_point began = Clock::now();
  const auto began_by_files = std::filesystem::file_time_type::clock::now();
  prepare_to_write_image(output);
  LoadedScene loaded = load_scene(scene, {.overrides = overrides, .files = &files});
  print_warnings(loaded.warnings);
  check_not_an_input(output, files);
  const RenderSettings& settings = loaded.scene.settings;
  times.load = stopwatch.lap();

  PictureOptions options = picture;
  if (time_limit) {
    const double pixels = checked_region(settings, picture.crop).area();
    options.deadline = after(began, *time_limit - seconds_to_write_pixel(picture.depth) * pixels);
  }
  std::optional<CheckpointFile> checkpoint;
  if (preview) {
    write_previews(*this, loaded.scene);
    stopwatch.lap();
  } else {
    options.checkpoint = &checkpoint.emplace(*this, files, began_by_files);
  }

  const Picture result =
      render_with_bar(renderer, {scene, {overrides}, files}, loaded.scene, options, quiet);
  times.render = stopwatch.lap();
  RenderSettings as_rendered = settings;
  const bool spp_varies =
      result.tally.samples_in_rounds > 0 && (settings.noise || result.tally.ran_out_of_time);
  if (spp_varies) as_rendered.spp = static_cast<int>(mean_samples(result.tally));
  write_image(output, result.image, metadata_of(as_rendered));
  if (checkpoint && !(resume && result.tally.ran_out_of_time)) checkpoint->discard();
  times.write = stopwatch.lap();

  warn_about(scene, faults_in(result.tally));
  if (!picture.crop && !picture.aov) warn_about(scene, advice_on(loaded.scene, result.tally));
  if (!quiet) {
    fmt::print("wrote {} ({}x{})\n", output.string(), result.image.width(), result.image.height());
    if (spp_varies) print_samples_taken(result.tally);
  }
  if (stats) print_stats(times, result.tally, renderer);
  std::fflush(stdout);
}

}  // namespace veneer::cli

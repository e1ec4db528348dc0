#include "integrator/path_vertex.hpp"
#include "integrator/pixel_sampler.hpp"

namespace veneer {
namespace {

/// The samples of a block of pixels that are followed together. Their paths fit a core's cache.
constexpr int most_samples_in_wave = 256;

/// Kajiya's path tracer (1986), with next-event estimation and multiple importance sampling.
class PathTracer final : public Integrator {
 public:
  explicit PathTracer(const Scene& scene)
      : surface_(scene),
        scene_(scene),
        pixels_(scene),
        wave_(std::min(scene.settings.spp, most_samples_in_wave)),
        queue_(wave_ * lanes, scene.has_textures()) {}

  Shade shade(Int x, Int y, Mask active, const Samples& samples, ProbeLog log) override {
    const int wave = log ? 1 : wave_;
    const Int pixel_seed = Sampler::seed_of_pixel(x, y, scene_.settings.seed);
    Shade sum;
    for (first_sample_ = samples.first; first_sample_ < samples.end(); first_sample_ += wave) {
      const int in_wave = std::min(wave, samples.end() - first_sample_);
      sample_log_ = pixels_.step_for(first_sample_, log);
      const int medium = surface_.start_from_camera();
      for (int i = 0; i < in_wave; ++i) {
        start(x, y, pixel_seed, samples, i, medium, active);
        advance(0, active);
      }
      for (int vertex = 1; queue_.next_round(); ++vertex) {
        while (queue_.pop(paths_, surface_)) advance(vertex, paths_.active);
      }
      // Adding in the samples' order makes the sum the same however their paths were batched.
      for (int i = 0; i < in_wave; ++i) {
        const Shade sample = queue_.found_by(slots_of(i));
        sample_log_.note("sample", sample.color);
        PixelSampler::add(sum, sample, active, tally);
      }
    }
    return pixels_.mean(sum, samples, active, tally);
  }

 private:
  /// Takes a batch of paths from the surfaces that they have hit to the next ones.
  void advance(int number, Mask lanes_used) {
    if (any(paths_.active)) {
      tally.count_batch(number, count(paths_.active));
      const PathVertex vertex{scene_, surface_, paths_, tally, number};
      const Sampler sampler(paths_.pixel_seed, sample_in(paths_.slot));

      vertex.look_up_materials();
      vertex.add_emission();
      const Scattering scattering(surface_.response.bsdf, surface_.to_viewer,
                                  vertex.allowed_scattering());
      vertex.note_cut_off_light();
      vertex.add_direct_light(scattering, sampler);
      vertex.bounce(scattering.sample(sampler.point(number, PathVertex::bsdf_use), paths_.active));
      vertex.play_roulette(sampler);

      if (any(paths_.active)) paths_.log = log_of_ray();
      vertex.trace(false);
    }
    queue_.push(paths_, lanes_used, surface_.hits);
  }

  /// Sends the camera rays of the wave's `index`th sample.
  void start(Int x, Int y, Int pixel_seed, const Samples& samples, int index, int medium,
             Mask active) {
    static_cast<PathState&>(paths_) = {.found = {.alpha = 1},
                                       .throughput = Color::all(1),
                                       .clamp_budget = scene_.settings.clamp,
                                       .pixel_seed = pixel_seed,
                                       .medium = medium};
    paths_.screen_offset =
        pixels_.aim(paths_.rays, x, y, samples, {pixel_seed, first_sample_ + index}, sample_log_)
            .screen_offset;
    paths_.slot = slots_of(index);
    paths_.active = active;
    paths_.log = log_of_ray();
    PathVertex{scene_, surface_, paths_, tally, 0}.trace(true);
  }

  static Int slots_of(int index) { return lane_numbers() + index * lanes; }
  Int sample_in(Int slot) const {
    return (slot >> std::countr_zero(unsigned{lanes})) + first_sample_;
  }

  ProbeLog log_of_ray() const { return sample_log_.step("depth {}", paths_.depth[0]); }

  Surface surface_;
  Paths paths_{};
  const Scene& scene_;
  PixelSampler pixels_;
  int wave_;  ///< the most samples in one
  PathQueue queue_;
  int first_sample_ = 0;  ///< of the wave
  ProbeLog sample_log_;
};

}  // namespace

template <>
IntegratorType declare_integrator<"path">() {
  return {construct_integrator<PathTracer>,
          {.summary = "A path tracer, which follows light through every kind of bounce. Emissive "
                      "surfaces and the background light the scene, and `ambient` is ignored.",
           .example = R"({"integrator": "path", "spp": 256})"},
          R"({"spp": 64, "max_depth": 32})",
          true};
}

}  // namespace veneer

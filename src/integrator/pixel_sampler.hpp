#pragma once

#include "integrator/integrator.hpp"
#include "integrator/surface.hpp"
#include "sampling/random.hpp"
#include "sampling/stratum.hpp"

namespace veneer {

/// Makes the camera rays for the samples of some pixels, and takes the mean of what they see.
class PixelSampler {
 public:
  explicit PixelSampler(const Scene& scene) : scene_(scene) {
    const int spp = scene.settings.spp;
    for (int sample = 0; sample < spp; ++sample) strata_.push_back(Stratum::of(sample, spp));
  }

  /// Adds a sample's heading to the log of a pixel.
  ProbeLog step_for(int sample, ProbeLog log) const {
    return log.step("sample {} of {}: camera ray", sample + 1, scene_.settings.spp);
  }

  /// Fills `rays` in place, since returning one of two results would cost a copy.
  [[gnu::always_inline]] TextureUse aim(DualRays& rays, Int x, Int y, const Random& random,
                                        ProbeLog log) const {
    const RenderSettings& settings = scene_.settings;
    const Stratum& cell = strata_[random.sample()];
    const Vec3 within = settings.spp == 1 ? Vec3::all(0.5f) : random.jitter();
    const Dual film_x(to_float(x) + (cell.left + within.x * cell.width), cell.width, 0);
    const Dual film_y(to_float(y) + (cell.top + within.y * cell.height), 0, cell.height);
    log.note("film x", film_x.value).note("film y", film_y.value);

    // Edges need jitter, but filtered textures are exact if their footprints tile the pixel,
    // so they are looked up at the middle of the stratum.
    TextureUse use{.filter = settings.texture_filtering,
                   .needs_derivatives = scene_.has_textures(),
                   .wants_uvw = static_cast<bool>(log)};
    if (use.filter) use.screen_offset = {0.5f - within.x, 0.5f - within.y};

    const Vec3 lens = scene_.camera.has_lens() ? random.spread(0) : within;
    if (use.needs_derivatives) {
      rays = scene_.camera.rays(film_x, film_y, lens);
    } else {
      const auto [origin, direction] = scene_.camera.rays(film_x.value, film_y.value, lens);
      rays.origin = origin.as<Dual>();
      rays.direction = direction.as<Dual>();
    }
    return use;
  }

  /// A sample with a channel that is not a number is counted, and that channel adds nothing.
  static void add(Shade& sum, Shade sample, Mask active, Tally& tally) {
    const Color size = abs(sample.color);
    if (const Mask is_nan = active & !(size.x + size.y + size.z >= 0); any(is_nan)) [[unlikely]] {
      tally.nan_samples += count(is_nan);
      sample.color = select(is_nan, finite(sample.color), sample.color);
    }
    sum = {sum.color + sample.color, sum.alpha + sample.alpha, sum.cut_off + sample.cut_off};
  }

  /// With the exposure applied.
  Shade mean(const Shade& sum, Mask active, Tally& tally) const {
    constexpr float share_that_shows = 0.15f;
    const auto samples = static_cast<float>(scene_.settings.spp);
    tally.pixels_cut_off += count(active & (sum.cut_off > share_that_shows * samples));
    tally.is_all_black = tally.is_all_black && none(active & (largest(sum.color) > 0));
    return {finite(sum.color * (scene_.settings.gain / samples)), sum.alpha / samples};
  }

 private:
  const Scene& scene_;
  std::vector<Stratum> strata_;
};

}  // namespace veneer

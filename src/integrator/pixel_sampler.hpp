#pragma once

#include "integrator/integrator.hpp"
#include "integrator/surface.hpp"
#include "sampling/random.hpp"
#include "sampling/stratum.hpp"

namespace veneer {

/// Makes the camera rays for the samples of some pixels, and takes the mean of what they see.
class PixelSampler {
 public:
  explicit PixelSampler(const Scene& scene) : scene_(scene) {}

  /// Adds a sample's heading to the log of a pixel.
  ProbeLog step_for(int sample, ProbeLog log) const {
    return log.step("sample {} of {}: camera ray", sample + 1, scene_.settings.spp);
  }

  /// Fills `rays` in place, since returning one of two results would cost a copy.
  [[gnu::always_inline]] TextureUse aim(DualRays& rays, Int x, Int y, const Samples& samples,
                                        const Random& random, ProbeLog log) {
    const RenderSettings& settings = scene_.settings;
    const auto [in_pixel, within, width, height] =
        samples.cells > 0 ? place_in_sequence(samples.cells, random) : place_in_stratum(random);
    const Dual film_x(to_float(x) + in_pixel.x, width, 0);
    const Dual film_y(to_float(y) + in_pixel.y, 0, height);
    log.note("film x", film_x.value).note("film y", film_y.value);

    // Edges need jitter, but filtered textures are exact if their footprints tile the pixel,
    // so they are looked up at the middle of the stratum.
    TextureUse use{.filter = settings.texture_filtering,
                   .needs_derivatives = scene_.has_textures(),
                   .wants_uvw = static_cast<bool>(log)};
    if (samples.cells_for_bumps > samples.cells)
      use.bump_footprint = std::sqrt(static_cast<float>(samples.cells) /
                                     static_cast<float>(samples.cells_for_bumps));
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

  /// The mean of the samples in `sum`, with the exposure applied.
  Shade mean(const Shade& sum, const Samples& samples, Mask active, Tally& tally) const {
    const auto count = static_cast<float>(samples.count);
    tally.is_all_black = tally.is_all_black && none(active & (largest(sum.color) > 0));
    return {finite(sum.color * (scene_.settings.gain / count)), sum.alpha / count,
            sum.cut_off * (1 / count)};
  }

 private:
  /// Where a sample lies, from 0 to 1 over its pixel and over its own cell, and that cell's size.
  struct Place {
    Vec3 in_pixel;
    Vec3 in_cell;
    float width, height;
  };

  [[gnu::always_inline]] Place place_in_stratum(const Random& random) {
    if (strata_.empty()) [[unlikely]]
      list_strata();
    const Stratum& cell = strata_[random.sample()];
    const Vec3 within = scene_.settings.spp == 1 ? Vec3::all(0.5f) : random.jitter();
    return {{cell.left + within.x * cell.width, cell.top + within.y * cell.height, 0},
            within,
            cell.width,
            cell.height};
  }

  [[gnu::noinline]] void list_strata() {
    const int spp = scene_.settings.spp;
    for (int sample = 0; sample < spp; ++sample) strata_.push_back(Stratum::of(sample, spp));
  }

  /// A run of 2^k Sobol points has one in each cell of any grid of 2^k cells.
  static Place place_in_sequence(int cells, const Random& random) {
    const auto rows = static_cast<float>(1 << (std::countr_zero(static_cast<unsigned>(cells)) / 2));
    const float columns = static_cast<float>(cells) / rows;
    const Vec3 point = random.sampler(0, 1).point_in_pixel();
    return {point, {fract(point.x * columns), fract(point.y * rows), 0}, 1 / columns, 1 / rows};
  }

  const Scene& scene_;
  std::vector<Stratum> strata_;  ///< listed when first needed, since rounds of samples have none
};

}  // namespace veneer

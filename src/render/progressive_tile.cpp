#include "render/progressive_tile.hpp"

#include "render/noise_map.hpp"
#include "render/tiles.hpp"

namespace veneer {
namespace {

constexpr int tile_pixels = tile_width * tile_height;
constexpr int column_bits = std::countr_zero(unsigned{tile_width});

// These two count the samples in each half.
/// With fewer, a pixel must look cleaner than was asked. Its estimate is rough, and more samples
/// cost little.
constexpr float trusted_samples = 8;
/// Bounced light can be so rare that no pixel nearby has met any in its first samples.
constexpr int least_global_samples = 8;

int most_samples_in_half(const RenderSettings& settings) {
  // The denoiser's guides need two samples in each half to find the edges.
  return settings.denoise ? std::max((settings.spp + 1) / 2, 2) : std::max(settings.spp / 2, 1);
}

/// The next `more` samples of a half that has had `done`.
///
/// In the first round, each half's footprints tile the pixel, so filtered textures add no noise.
/// But a filter's own error is the same in both halves, and their difference cannot show it. So
/// in later rounds the two halves tile it together. The footprints of bumps, whose filter is the
/// least exact, are always as small as all of `spp` would make them.
Samples next_samples(const RenderSettings& settings, int half, int done, int more) {
  constexpr unsigned most_cells = 256;
  const auto finest =
      static_cast<int>(std::min(std::bit_floor(static_cast<unsigned>(settings.spp)), most_cells));
  const int cells = done == 0 ? more : 2 * more;
  return {2 * done + half * more, more, std::min(cells, finest), finest};
}

/// Blends what trace(samples) gives for the next samples of each half into that half's mean.
template <class Mean, class Trace>
void add_to_halves(const RenderSettings& settings, RowTable<std::array<Mean, 2>>& table, Int index,
                   int done, int more, Trace trace) {
  std::array<Mean, 2> halves = table.load(index);
  for (int half = 0; half < 2; ++half) {
    halves[half].blend(trace(next_samples(settings, half, done, more)),
                       static_cast<float>(more) / static_cast<float>(done + more));
  }
  table.store(index, halves);
}

}  // namespace

ProgressiveTile::ProgressiveTile(const Scene& scene, const Region& tile)
    : scene_(&scene),
      tile_(tile),
      most_samples_(most_samples_in_half(scene.settings)),
      halves_(tile_pixels + 1),
      guides_(scene.settings.denoise ? tile_pixels + 1 : 0),
      stopped_at_(tile_pixels) {
  list_unfinished();
}

void ProgressiveTile::list_unfinished() {
  unfinished_.clear();
  for_each_block(tile_, [&](int /*left*/, int /*top*/, Int x, Int y) {
    for (const int pixel : index_of(x, y).each()) {
      if (pixel < tile_pixels && stopped_at_[pixel] == 0) unfinished_.push_back(pixel);
    }
  });
}

Int ProgressiveTile::index_of(Int x, Int y) const {
  return select((x < tile_.right()) & (y < tile_.bottom()),
                ((y - tile_.y) << column_bits) + (x - tile_.x), Int(tile_pixels));
}

bool ProgressiveTile::is_finished() const {
  return unfinished_.empty() || samples_ >= most_samples_;
}

int ProgressiveTile::next_round(int most) const {
  // A run of Sobol points is even only if its length divides the number of its first.
  const int divisor = samples_ > 0 ? samples_ & -samples_ : scene_->settings.noise ? 1 : most;
  return static_cast<int>(
      std::bit_floor(static_cast<unsigned>(std::min({most, divisor, most_samples_ - samples_}))));
}

void ProgressiveTile::add_round(int samples) {
  const std::unique_ptr<Integrator> integrator = scene_->settings.integrator->make(*scene_);
  std::optional<GuideTracer> guide_tracer;
  if (scene_->settings.denoise) guide_tracer.emplace(*scene_);

  for (std::size_t first = 0; first < unfinished_.size(); first += lanes) {
    PerLane<std::int32_t> pixels;
    pixels.fill(tile_pixels);
    std::copy_n(&unfinished_[first], std::min<std::size_t>(lanes, unfinished_.size() - first),
                pixels.begin());
    const Int index(pixels);
    const Mask active = index < tile_pixels;
    const Int x = (index & (tile_width - 1)) + tile_.x;
    const Int y = (index >> column_bits) + tile_.y;
    add_to_halves(scene_->settings, halves_, index, samples_, samples,
                  [&](const Samples& run) { return integrator->shade(x, y, active, run, {}); });
    if (!guide_tracer) continue;
    add_to_halves(scene_->settings, guides_, index, samples_, samples,
                  [&](const Samples& run) { return guide_tracer->trace(x, y, active, run); });
  }
  samples_ += samples;
  tally_ += integrator->tally;
  if (scene_->settings.noise) drop_clean_pixels();
}

void ProgressiveTile::drop_clean_pixels() {
  const RenderSettings& settings = scene_->settings;
  if (settings.integrator->is_global && samples_ < std::min(least_global_samples, most_samples_))
    return;
  const NoiseMap noise(tile_.width, tile_.height,
                       [&](Int x, Int y) { return halves(x + tile_.x, y + tile_.y); });
  const float trust = std::min(static_cast<float>(samples_) / trusted_samples, 1.0f);
  const float most_variance = static_cast<float>(std::pow(settings.noise.value(), 2)) * trust;
  for (const int pixel : unfinished_) {
    if (noise.variance_at(pixel & (tile_width - 1), pixel >> column_bits) < most_variance)
      stopped_at_[pixel] = samples_;
  }
  list_unfinished();
}

Shade ProgressiveTile::mean(Int x, Int y) const {
  std::array<Shade, 2> both = halves(x, y);
  both[0].blend(both[1], 0.5f);
  return both[0];
}

Tally ProgressiveTile::tally(const Region& wanted) const {
  Tally tally = tally_;
  const Region counted = tile_.overlap(wanted);
  for_each_block(tile_, [&](int /*left*/, int /*top*/, Int x, Int y) {
    const Mask counts = (Int(counted.x - 1) < x) & (Int(counted.y - 1) < y) &
                        (x < counted.right()) & (y < counted.bottom());
    mean(x, y).add_to(tally, counts);
    for (const int pixel : select(counts, index_of(x, y), Int(-1)).each()) {
      if (pixel < 0) continue;
      const bool is_clean = stopped_at_[pixel] > 0;
      tally.samples_in_rounds += 2 * std::int64_t{is_clean ? stopped_at_[pixel] : samples_};
      tally.pixels_left_noisy += scene_->settings.noise && !is_clean ? 1 : 0;
    }
  });
  tally.ran_out_of_time = !is_finished();
  return tally;
}

Message ProgressiveTile::pack() const {
  Message message;
  message.put(samples_).put(tally_).put_all(halves_.rows()).put_all(guides_.rows());
  message.put_all(std::span(stopped_at_));
  return message;
}

void ProgressiveTile::unpack(Message message) {
  samples_ = message.take<int>();
  tally_ = message.take<Tally>();
  message.take_all(halves_.rows());
  message.take_all(guides_.rows());
  message.take_all(std::span(stopped_at_));
  list_unfinished();
}

}  // namespace veneer

#include "render/progressive.hpp"

#include "render/checkpoint.hpp"
#include "render/tiles.hpp"

namespace veneer {
namespace {

constexpr int any_number = std::numeric_limits<int>::max();

/// Rounds are planned to use this share of the time that is left, since speeds vary.
constexpr double share_of_time_planned = 0.8;

Region whole_tiles_round(const Region& region, const RenderSettings& settings) {
  const int left = region.x / tile_width * tile_width;
  const int top = region.y / tile_height * tile_height;
  const auto rounded_up = [](int size, int step) { return (size + step - 1) / step * step; };
  return Region{left, top, rounded_up(region.right() - left, tile_width),
                rounded_up(region.bottom() - top, tile_height)}
      .overlap({0, 0, settings.width, settings.height});
}

constexpr std::string_view whole_record = "halves";
constexpr std::string_view timed_record = "timed halves";

ProgressiveTile restored_or_new(const Scene& scene, const Region& place, std::string_view kind,
                                Checkpoint* checkpoint) {
  ProgressiveTile tile(scene, place);
  if (checkpoint == nullptr) return tile;
  if (auto saved = checkpoint->find(kind, place)) tile.unpack(std::move(*saved));
  return tile;
}

void save(const ProgressiveTile& tile, std::string_view kind, Checkpoint* checkpoint) {
  if (checkpoint != nullptr) checkpoint->save(kind, tile.region(), [&] { return tile.pack(); });
}

/// Holds all the tiles, and gives each a round in turn, so that the picture is even whenever it
/// stops.
class TimedRender {
 public:
  TimedRender(const Scene& scene, const Region& region, const PictureOptions& options)
      : scene_(scene),
        region_(region),
        options_(options),
        deadline_(options.deadline.value()),
        across_((region.width + tile_width - 1) / tile_width),
        tiles_(across_ *
               static_cast<std::size_t>((region.height + tile_height - 1) / tile_height)) {
    for_each_tile(region, [&](const Region& place) {
      tile_at(place) = restored_or_new(scene, place, timed_record, options.checkpoint);
    });
  }

  /// Gives a round to the tiles that are furthest behind. Returns false if none is unfinished, or
  /// if there is no time for one.
  bool add_round() {
    int least = any_number;
    for (const auto& tile : tiles_) {
      if (!tile->is_finished()) least = std::min(least, tile->samples_in_half());
    }
    const auto is_behind = [&](const std::optional<ProgressiveTile>& tile) {
      return !tile->is_finished() && tile->samples_in_half() == least;
    };
    const auto behind = static_cast<double>(std::ranges::count_if(tiles_, is_behind));
    if (behind == 0) return false;
    const int most = least == 0 ? 1 : affordable_samples(behind);
    if (most < 1) return false;

    const int samples = (*std::ranges::find_if(tiles_, is_behind))->next_round(most);
    const Stopwatch stopwatch;
    for_each_tile(region_, [&](const Region& place) {
      std::optional<ProgressiveTile>& tile = tile_at(place);
      if (!is_behind(tile) || (least > 0 && seconds_until(deadline_) < 0)) return;
      tile->add_round(samples);
      // A resumed render takes the first round again, to learn again whether it has time to spare.
      if (least > 0) save(*tile, timed_record, options_.checkpoint);
      show_progress(*tile);
    });
    seconds_for_sample_ = stopwatch.seconds() / (behind * samples);
    return true;
  }

  /// Whether starting again and taking every sample would fit twice into the time that is planned.
  bool has_time_to_spare() const {
    return affordable_samples(static_cast<double>(tiles_.size())) >= scene_.settings.spp &&
           std::ranges::all_of(tiles_,
                               [](const auto& tile) { return tile->samples_in_half() == 1; });
  }

  Tally hand_over(const TakeTile& take) {
    return tally_of_tiles(
        region_,
        [&](const Region& place) {
          take(*tile_at(place));
          return tile_at(place)->tally(checked_region(scene_.settings, options_.crop));
        },
        {});
  }

 private:
  std::optional<ProgressiveTile>& tile_at(const Region& place) {
    return tiles_[(place.y - region_.y) / tile_height * across_ +
                  (place.x - region_.x) / tile_width];
  }

  /// How many samples there is time for, in each half of so many tiles.
  int affordable_samples(double tiles) const {
    const double seconds = seconds_until(deadline_);
    if (!seconds_for_sample_) return seconds > 0 ? 1 : 0;
    return static_cast<int>(std::clamp(
        share_of_time_planned * seconds / (*seconds_for_sample_ * tiles), 0.0, double{any_number}));
  }

  /// It ends with the time or with the samples, whichever is further on.
  void show_progress(const ProgressiveTile& tile) const {
    if (!options_.progress) return;
    const double passed = since_start_.seconds();
    options_.progress(std::min(std::max(passed / (passed + std::max(seconds_until(deadline_), 0.0)),
                                        2.0 * tile.samples_in_half() / scene_.settings.spp),
                               1.0));
  }

  const Scene& scene_;
  Region region_;
  const PictureOptions& options_;
  Clock::time_point deadline_;
  std::size_t across_;
  std::vector<std::optional<ProgressiveTile>> tiles_;
  std::optional<double> seconds_for_sample_;  ///< in both halves of one tile, in the last round
  Stopwatch since_start_;
};

}  // namespace

Tally render_progressively(const Scene& scene, const Region& region, const PictureOptions& options,
                           const TakeTile& take, const std::function<Tally()>& render_at_once) {
  const Region covered = whole_tiles_round(region, scene.settings);
  if (options.deadline) {
    TimedRender timed(scene, covered, options);
    // With `noise`, the rounds are those of a render with no deadline anyway.
    if (!timed.add_round() || scene.settings.noise || !timed.has_time_to_spare()) {
      while (timed.add_round()) {
      }
      return timed.hand_over(take);
    }
  }
  if (render_at_once) return render_at_once();

  const auto work = [&](const Region& place) {
    ProgressiveTile tile = restored_or_new(scene, place, whole_record, options.checkpoint);
    if (!tile.is_finished()) {
      while (!tile.is_finished()) tile.add_round(tile.next_round(any_number));
      save(tile, whole_record, options.checkpoint);
    }
    take(tile);
    return tile.tally(checked_region(scene.settings, options.crop));
  };
  return tally_of_tiles(covered, work, options.progress);
}

}  // namespace veneer

#include "cli/mpi/cluster.hpp"

#include "cli/mpi/briefing.hpp"
#include "cli/mpi/dealer.hpp"
#include "cli/mpi/ranks.hpp"
#include "render/checkpoint.hpp"
#include "render/tiles.hpp"

namespace veneer::cli::mpi {
namespace {

/// Bands of whole rows of tiles. They start thick, so that there are few messages, and end thin,
/// so that the ranks finish together.
std::vector<Task> bands_of(const Region& region, const PictureOptions& options) {
  std::vector<Task> tasks;
  const int bottom = region.y + region.height;
  for (int top = region.y; top < bottom;) {
    const int tile_rows = std::max(1, (bottom - top) / tile_height / (4 * rank_count()));
    const int height = std::min(tile_rows * tile_height, bottom - top);
    tasks.push_back({0, options.depth, Region{region.x, top, region.width, height}, options.aov});
    top += height;
  }
  return tasks;
}

/// One band for each rank, which then has all the time for it.
std::vector<Task> timed_bands_of(const Region& region, const PictureOptions& options) {
  const int tile_rows = (region.height + tile_height - 1) / tile_height;
  const int bands = std::min(rank_count(), tile_rows);
  const auto top_of = [&](int band) { return region.y + band * tile_rows / bands * tile_height; };
  std::vector<Task> tasks;
  for (int band = 0; band < bands; ++band) {
    const Region rows{region.x, top_of(band), region.width, top_of(band + 1) - top_of(band)};
    tasks.push_back({.depth = options.depth,
                     .crop = rows.overlap(region),
                     .aov = options.aov,
                     .seconds = seconds_until(options.deadline.value())});
  }
  return tasks;
}

void check_arrived(const std::filesystem::path& frame) {
  // Opening the folder makes a network file system forget what it knew of it.
  const std::filesystem::directory_iterator refresh(absolute(frame).parent_path());
  if (!exists(frame)) {
    throw Error(
        "another rank wrote \"{}\", but rank 0 cannot see it; frames need a folder that all ranks "
        "share",
        frame.string());
  }
}

}  // namespace

Picture Cluster::render(const Series& source, const Scene& scene, const PictureOptions& options) {
  const Region region = checked_region(scene.settings, options.crop);
  Image::check_size(region.width, region.height, options.depth);
  std::optional<Picture> whole;
  const auto paste = [&](const Task& task, Message result) {
    const auto [band, tally] = unpack_picture(std::move(result));
    if (!whole) {
      whole = {Image(region.width, region.height, band.depth(), band.encoding(), band.has_alpha())};
    }
    const std::size_t row_bytes = band.bytes().size() / band.height();
    std::ranges::copy(band.bytes(), &whole->image.bytes()[(task.crop->y - region.y) * row_bytes]);
    whole->tally += tally;
  };
  // A band that ran out of time is not finished, and only its own rank could add to it.
  Checkpoint* checkpoint = options.deadline ? nullptr : options.checkpoint;
  std::vector<Task> tasks;
  for (const Task& task : (options.deadline ? timed_bands_of : bands_of)(region, options)) {
    auto saved = checkpoint != nullptr ? checkpoint->find("band", *task.crop) : std::nullopt;
    if (saved) {
      paste(task, std::move(*saved));
    } else {
      tasks.push_back(task);
    }
  }
  const auto save_and_paste = [&](const Task& task, Message result) {
    if (checkpoint != nullptr) checkpoint->save("band", *task.crop, [&] { return result; });
    paste(task, std::move(result));
  };
  const Clock::time_point dealt = Clock::now();
  deal(
      Briefing::pack(source, threads_), tasks,
      [&](const Task& task) { return task.render(scene, dealt); }, save_and_paste,
      options.progress);
  return std::move(*whole);
}

void Cluster::render_each(Series& series, Depth depth, const TakePicture& take,
                          const Progress& progress) {
  std::vector<Task> tasks(series.size());
  for (int index = 0; index < series.size(); ++index) tasks[index] = {index, depth};
  const auto hand_over = [&](const Task& task, Message result) {
    take(task.index, unpack_picture(std::move(result)));
  };
  Performer perform(series);
  deal(Briefing::pack(series, threads_), tasks, std::ref(perform), hand_over, progress);
}

// Each rank encodes and writes its own frames; the leader could not keep up with them all.
void Cluster::write_frames(Series& series, std::span<const Frame> frames,
                           const Progress& progress) {
  std::vector<Task> tasks;
  for (const Frame& frame : frames) tasks.push_back({.index = frame.index, .path = frame.path});
  const auto check = [](const Task& task, const Message& /*result*/) { check_arrived(task.path); };
  Performer perform(series);
  deal(Briefing::pack(series, threads_), tasks, std::ref(perform), check, progress);
}

std::string Cluster::workers() const {
  return fmt::format("{} rank{} (rank 0 has {})", rank_count(), rank_count() == 1 ? "" : "s",
                     Renderer::workers());
}

}  // namespace veneer::cli::mpi

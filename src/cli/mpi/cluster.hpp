#pragma once

#include "cli/mpi/task.hpp"
#include "cli/renderer.hpp"

namespace veneer::cli::mpi {

/// The leader's renderer. Every rank, the leader too, takes the next task when it is free.
/// A task that fails ends the whole job, with a message.
class Cluster : public Renderer {
 public:
  /// `threads` is the limit for each rank.
  explicit Cluster(std::optional<std::int64_t> threads) : threads_(threads) {}

  Picture render(const Series& source, const Scene& scene, const PictureOptions& options) override;
  void render_each(Series& series, Depth depth, const TakePicture& take,
                   const Progress& progress) override;
  void write_frames(Series& series, std::span<const Frame> frames,
                    const Progress& progress) override;
  std::string workers() const override;

 private:
  std::optional<std::int64_t> threads_;
};

}  // namespace veneer::cli::mpi

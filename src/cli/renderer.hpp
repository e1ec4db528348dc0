#pragma once

#include "cli/command.hpp"
#include "cli/series.hpp"

namespace veneer::cli {

/// Does the heavy work of `render` and `sweep`, on this process's threads. veneer-mpi has one
/// that shares the work among ranks.
class Renderer {
 public:
  using TakePicture = std::function<void(int index, const Picture& picture)>;

  virtual ~Renderer() = default;

  /// `scene` is the first picture of `source`, already loaded.
  virtual Picture render(const Series& source, const Scene& scene, const PictureOptions& options);
  /// Hands over every picture of a series, in any order.
  virtual void render_each(Series& series, Depth depth, const TakePicture& take,
                           const Progress& progress);
  virtual void write_frames(Series& series, std::span<const Frame> frames,
                            const Progress& progress);

  /// "8 threads"
  virtual std::string workers() const;
};

Exit run_render(const Arguments& arguments, Renderer& renderer);
Exit run_sweep(const Arguments& arguments, Renderer& renderer);

/// One of those two, as a Command runs it.
template <auto run>
Exit in_this_process(const Arguments& arguments) {
  Renderer renderer;
  return run(arguments, renderer);
}

}  // namespace veneer::cli

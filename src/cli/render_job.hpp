#pragma once

#include "cli/renderer.hpp"

namespace veneer::cli {

/// One scene, to one file.
struct RenderJob {
  std::filesystem::path scene;
  std::filesystem::path output;
  std::vector<Override> overrides;
  PictureOptions picture;  ///< its `progress` is called as well as the bar's
  bool quiet = false;
  bool stats = false;
  std::optional<double> time_limit{};  ///< in seconds, for loading, rendering and writing
  bool resume = false;   ///< save from the start, and never throw an earlier run's work away
  bool preview = false;  ///< write a rough picture first

  /// Adds the files that the scene uses to `files`, even if it throws.
  void run(Renderer& renderer, std::set<std::filesystem::path>& files) const;
};

/// Runs a job again whenever one of its files changes, until the program is stopped.
[[noreturn]] void watch(std::vector<RenderJob> jobs);

}  // namespace veneer::cli

#pragma once

#include "cli/variations.hpp"
#include "render/picture.hpp"
#include "scene/load.hpp"

namespace veneer::cli {

/// A picture of a series that is a file of its own.
struct Frame {
  int index;
  std::string path;
};

/// A scene file, and a list of changes to it for each picture.
struct Series {
  std::filesystem::path scene;
  std::vector<Variant> variants{};
  std::set<std::filesystem::path> files{};  ///< all that loading has read or looked for
  AssetCache assets{};

  int size() const { return static_cast<int>(variants.size()); }
  LoadedScene load(int index);
  void write(const Frame& frame, const Progress& progress = {});
};

}  // namespace veneer::cli

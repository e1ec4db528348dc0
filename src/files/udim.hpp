#pragma once

#include <filesystem>
#include <map>
#include <string_view>

namespace veneer {

/// The pictures of a UDIM set, by their numbers. Tile 1001 + i + 10·j covers the unit square whose
/// lower left corner is (u, v) = (i, j).
using UdimFiles = std::map<int, std::filesystem::path>;

/// The files in `folder` that are `name` with a tile's number in place of <UDIM>. None if it has no
/// such mark.
UdimFiles udim_files(const std::filesystem::path& folder, std::string_view name);

}  // namespace veneer

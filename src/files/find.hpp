#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

namespace veneer {

/// The file that `name` means in `folder`, allowing for names written on another system:
/// backslashes, another letter case, or accents composed or encoded another way.
std::optional<std::filesystem::path> find_file(const std::filesystem::path& folder,
                                               std::string_view name);

}  // namespace veneer

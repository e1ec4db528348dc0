#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace veneer {

/// The bytes of a regular file. Throws Error if it cannot be read or is over `max_bytes`.
std::string read_file(const std::filesystem::path& path, std::size_t max_bytes);

/// Text as editors save it (UTF-8, UTF-16 or Windows-1252, marked or not), as unmarked UTF-8.
std::string to_utf8(std::string bytes);

/// The file that `name` means in `folder`, allowing for names written on another system:
/// backslashes, another letter case, or accents composed another way.
std::optional<std::filesystem::path> find_file(const std::filesystem::path& folder,
                                               std::string_view name);

}  // namespace veneer

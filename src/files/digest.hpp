#pragma once

#include <cstddef>
#include <filesystem>

namespace veneer {

/// What digest_of gives for a path that is not a readable, regular file.
inline constexpr std::size_t no_file = 0;

/// Tells files apart that differ by accident; it is no defence against forgery.
std::size_t digest_of(const std::filesystem::path& path);

}  // namespace veneer

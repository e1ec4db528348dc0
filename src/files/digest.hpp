#pragma once

#include <cstddef>
#include <filesystem>

namespace veneer {

/// The digest of what is not a regular file that can be read.
inline constexpr std::size_t no_file = 0;

/// Tells files apart that differ by accident; it is no defence against forgery.
std::size_t digest_of(const std::filesystem::path& path);

}  // namespace veneer

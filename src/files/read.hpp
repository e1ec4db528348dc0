#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

#include "files/find.hpp"
#include "files/text.hpp"

namespace veneer {

/// The bytes of a regular file. Throws Error if it cannot be read or is over `max_bytes`.
std::string read_file(const std::filesystem::path& path, std::size_t max_bytes);

}  // namespace veneer

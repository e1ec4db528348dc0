#pragma once
// What the commands that write a file have in common.

#include <filesystem>
#include <set>

#include "image/image_file.hpp"
#include "integrator/settings.hpp"

namespace veneer::cli {

/// What a rendered file records of itself. It has no date, so the same input gives the same bytes.
Metadata metadata_of(const RenderSettings& settings);

/// Throws Error if writing `output` would destroy one of the files that it is made from.
void check_not_an_input(const std::filesystem::path& output,
                        const std::set<std::filesystem::path>& inputs);

}  // namespace veneer::cli

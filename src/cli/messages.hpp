#pragma once

#include <functional>
#include <span>

#include "cli/command.hpp"

namespace veneer::cli {

/// Runs `work`. Any failure becomes a message on standard error, and Exit::error.
Exit reporting_failure(const std::function<Exit()>& work);

/// Prints a scene's warnings, which already name their places, on standard error.
void print_warnings(std::span<const std::string> warnings);

}  // namespace veneer::cli

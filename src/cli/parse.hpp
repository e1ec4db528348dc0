#pragma once

#include <optional>
#include <span>
#include <string>

#include "cli/command.hpp"

namespace veneer::cli {

/// Reads the words that follow a command's name. If they ask for help, prints that and returns
/// nothing. Throws Error for a mistake of usage.
std::optional<Arguments> parse_arguments(const Command& command,
                                         std::span<const std::string> words);

}  // namespace veneer::cli

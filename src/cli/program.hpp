#pragma once

#include <span>
#include <string>

#include "cli/command.hpp"

namespace veneer::cli {

/// "veneer 0.1.0"
std::string name_and_version();

/// Runs the command that `words` name (those after the program's own name). Every failure becomes
/// a message and Exit::error.
Exit run_program(std::span<const Command> commands, std::span<const std::string> words);

}  // namespace veneer::cli

#pragma once

#include <span>
#include <string>

#include "cli/command.hpp"

namespace veneer::cli {

/// "-o FILE", "--json" or "SCENE..."
std::string usage(const Option& option);
/// "veneer seamless IN -o FILE [options]"
std::string usage(const Command& command);

std::string command_help(const Command& command);
std::string program_help(std::span<const Command> commands);

}  // namespace veneer::cli

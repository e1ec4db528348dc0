#pragma once

#include <span>
#include <string>

#include "cli/command.hpp"

namespace veneer::cli {

inline constexpr std::string_view program_summary = "a ray tracer whose speciality is texture";
inline constexpr std::string_view exit_statuses =
    "0 for success; 1 if pictures differ, a reference is missing or a\n"
    "student fails; 2 for an error.";

/// Terms and their explanations.
using HelpRows = std::vector<std::pair<std::string, std::string>>;

/// "-o FILE", "--json" or "SCENE..."
std::string usage(const Option& option);
/// "veneer seamless IN -o FILE [options]"
std::string usage(const Command& command);

HelpRows option_rows(const Command& command);
std::string command_help(const Command& command);
std::string program_help(std::span<const Command> commands);

}  // namespace veneer::cli

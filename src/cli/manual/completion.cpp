#include <fmt/ranges.h>

#include "cli/manual/manual.hpp"

namespace veneer::cli {
namespace {

/// The shell's pattern for "COMMAND OPTION", in either of the option's spellings.
std::string pattern_for(const Command& command, const Option& option) {
  const std::string pattern = fmt::format("'{} {}'", command.name, option.name);
  return option.letter == 0 ? pattern
                            : fmt::format("{} | '{} -{}'", pattern, command.name, option.letter);
}

/// The branches of the script's `case` for one command.
std::string branches_for(const Command& command) {
  std::string branches;
  std::vector<std::string> names{"--help"};
  for (const Option& option : command.options) {
    if (option.is_positional()) continue;
    names.push_back(option.name);
    if (!option.choices.empty()) {
      branches += fmt::format("    {}) words='{}' ;;\n", pattern_for(command, option),
                              fmt::join(option.choices, " "));
    }
  }
  return branches + fmt::format("    '{} '*) [[ $2 == -* ]] && words='{}' ;;\n", command.name,
                                fmt::join(names, " "));
}

}  // namespace

std::string bash_completion(std::span<const Command> commands) {
  std::string names;
  std::string branches;
  for (const Command& command : commands) {
    names += command.name + " ";
    branches += branches_for(command);
  }
  return fmt::format(R"(# shellcheck shell=bash
# Completion for veneer. Where it offers no word, bash offers file names.
_veneer() {{
  local words=
  case "${{COMP_WORDS[1]}} $3" in
{}  esac
  if ((COMP_CWORD == 1)) || [[ $3 == help ]]; then words='{}--help --version'; fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _veneer veneer
)",
                     branches, names);
}

}  // namespace veneer::cli

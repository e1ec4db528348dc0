#pragma once

#include <vector>

#include "cli/command.hpp"

namespace veneer::cli {

// Each is declared and run in the file of its name.
Command compare_command();
Command seamless_command();

/// In the order that help lists them.
inline std::vector<Command> all_commands() {
  return {
      compare_command(),
      seamless_command(),
  };
}

}  // namespace veneer::cli

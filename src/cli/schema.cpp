#include <fmt/core.h>

#include "cli/commands.hpp"
#include "scene/describe.hpp"

namespace veneer::cli {

Command schema_command() {
  return {
      .name = "schema",
      .summary = "print the JSON Schema of scene files, which gives editors completion and help",
      .options = {},
      .examples = {"veneer schema > scene.schema.json"},
      .run =
          [](const Arguments& /*arguments*/) {
            fmt::print("{}", json_schema());
            return Exit::success;
          },
  };
}

}  // namespace veneer::cli

#include "scene/describe.hpp"

#include <fmt/core.h>

#include "cli/commands.hpp"

namespace veneer::cli {
namespace {

Exit run_describe(const Arguments& arguments) {
  const auto type = arguments.optional_text("TYPE");
  // This comes first even with --json, because it throws for an unknown name.
  const std::string text = type ? describe_type(*type) : describe_all();
  fmt::print("{}", arguments.has("--json") ? describe_as_json(type.value_or("")) : text);
  return Exit::success;
}

}  // namespace

Command describe_command() {
  return {
      .name = "describe",
      .summary =
          "list the types that a scene can use, or show one type's keys, defaults and example",
      .options = {{.name = "TYPE",
                   .help = "a type such as marble, a block such as camera, a family such as "
                           "textures, or a material of the built-in library such as oak"},
                  {.name = "--json", .help = "print the descriptions as a JSON list"}},
      .examples = {"veneer describe", "veneer describe marble"},
      .run = run_describe,
  };
}

}  // namespace veneer::cli

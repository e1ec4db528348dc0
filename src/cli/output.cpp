#include "cli/output.hpp"

#include "cli/program.hpp"
#include "compare/folders.hpp"
#include "files/error.hpp"

namespace veneer::cli {

Metadata metadata_of(const RenderSettings& settings) {
  return {{"Software", name_and_version()},
          {"spp", std::to_string(settings.spp)},
          {"seed", std::to_string(settings.seed)}};
}

void check_not_an_input(const std::filesystem::path& output,
                        const std::set<std::filesystem::path>& inputs) {
  if (!is_among(output, inputs)) return;
  throw Error(
      "\"{}\" is one of the inputs, so it will not be overwritten; choose another output with -o",
      output.string());
}

}  // namespace veneer::cli

#include "cli/messages.hpp"

#include <cstdio>
#include <new>

#include "scene/diagnostics.hpp"

namespace veneer::cli {

const char* cause_of(const std::exception& error) {
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "there is not enough memory"
                                                                : error.what();
}

Exit reporting_failure(const std::function<Exit()>& work) {
  const auto fail = [](const char* lead, const char* message) {
    std::fprintf(stderr, "%s%s\n", lead, message);  // unlike fmt::print, it cannot throw
    return Exit::error;
  };
  try {
    return work();
  } catch (const SceneError& error) {
    return fail("", error.what());
  } catch (const std::exception& error) {
    return fail("veneer: error: ", cause_of(error));
  }
}

void warn_about(const std::filesystem::path& scene, std::span<const std::string> warnings) {
  for (const std::string& warning : warnings)
    fmt::print(stderr, "{}: warning: {}\n", scene.string(), warning);
}

void print_warnings(std::span<const std::string> warnings) {
  for (const std::string& warning : warnings) fmt::print(stderr, "{}\n", warning);
}

}  // namespace veneer::cli

#include "cli/messages.hpp"

#include <cstdio>
#include <new>

#include "files/text.hpp"
#include "scene/diagnostics.hpp"

namespace veneer::cli {

const char* cause_of(const std::exception& error) {
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "there is not enough memory"
                                                                : error.what();
}

void print_error_lines(std::string_view text) {
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find_first_of("\n\t", start), text.size());
    // Unlike fmt::print, fputs cannot throw.
    std::fputs(printable(text.substr(start, end - start)).c_str(), stderr);
    std::fputc(end < text.size() ? text[end] : '\n', stderr);
    start = end + 1;
  }
}

Exit reporting_failure(const std::function<Exit()>& work) {
  const auto fail = [](const char* lead, const char* message) {
    std::fputs(lead, stderr);
    print_error_lines(message);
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

#include "cli/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cmath>

namespace veneer::cli {
namespace {

constexpr const char* erase_line = "\r\x1b[K";

}  // namespace

ProgressBar::ProgressBar(std::string label, bool wanted)
    : label_(std::move(label)), is_shown_(wanted && isatty(STDERR_FILENO) != 0) {}

ProgressBar::~ProgressBar() {
  if (is_shown_) std::fputs(erase_line, stderr);
}

void ProgressBar::show(double share_done) {
  if (!is_shown_) return;
  const std::unique_lock lock(mutex_, std::try_to_lock);
  const double passed = stopwatch_.seconds();
  if (!lock || passed < next_drawing_) return;
  next_drawing_ = passed + 0.1;

  constexpr int width = 30;
  const std::string filled(static_cast<std::size_t>(share_done * width), '#');
  const auto left = static_cast<long>(std::ceil(passed * (1 - share_done) / share_done));
  const std::string line =
      fmt::format("{}{:.28} [{:-<{}}] {:3.0f}%  {}:{:02} left", erase_line, label_, filled, width,
                  100 * share_done, left / 60, left % 60);
  std::fputs(line.c_str(), stderr);
}

}  // namespace veneer::cli

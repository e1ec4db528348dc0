#include "compare/verdict_text.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace veneer {

std::string count_of_pixels(std::int64_t count) {
  return fmt::format("{} pixel{}", count, count == 1 ? "" : "s");
}

std::string some_names(std::span<const std::string> names, std::size_t most) {
  const auto listed = names.first(std::min(names.size(), most));
  const std::size_t more = names.size() - listed.size();
  return fmt::format(R"("{}"{})", fmt::join(listed, R"(", ")"),
                     more > 0 ? fmt::format(" and {} more", more) : "");
}

std::string in_both_units(double error) {
  return fmt::format("{:.4g} ({:.4g}/255)", error, error * 255);
}

std::vector<std::array<std::string, 2>> labelled_metrics(const Metrics& metrics) {
  if (metrics.max_error == 0) return {};
  return {{"worst pixel", fmt::format("({}, {}), off by {}", metrics.worst_x, metrics.worst_y,
                                      in_both_units(metrics.max_error))},
          {"RMSE", fmt::format("{:.4g}", metrics.rmse)},
          {"PSNR", fmt::format("{:.2f} dB", metrics.psnr().value())},
          {"SSIM", fmt::format("{:.6f}", metrics.ssim)},
          {"mean FLIP", fmt::format("{:.6f}", metrics.flip_mean)}};
}

std::vector<std::string> detail_lines(const Verdict& verdict) {
  std::vector<std::string> lines = verdict.findings;
  for (const std::string& hint : verdict.hints) lines.push_back("likely cause: " + hint);
  for (const auto& [label, value] : labelled_metrics(verdict.metrics.value_or(Metrics{}))) {
    lines.push_back(fmt::format("{:11}  {}", label, value));
  }
  return lines;
}

std::string_view status_name(Status status) {
  constexpr std::array names{"error", "missing", "failed", "updated", "passed"};
  return names.at(static_cast<std::size_t>(status));
}

std::string tally(std::span<const Verdict> verdicts) {
  std::vector<std::string> parts;
  for (const Status status :
       {Status::error, Status::missing, Status::failed, Status::updated, Status::passed}) {
    const auto count = std::count_if(verdicts.begin(), verdicts.end(),
                                     [&](const Verdict& one) { return one.status == status; });
    const bool plural = status == Status::error && count > 1;
    if (count > 0) {
      parts.push_back(fmt::format("{} {}{}", count, status_name(status), plural ? "s" : ""));
    }
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace veneer

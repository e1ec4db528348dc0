#pragma once

// What the compare, test and grade commands share: their options, and the ways they give results.

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "compare/report.hpp"
#include "compare/verdict.hpp"

namespace veneer::cli {

/// A command's own options, followed by the shared ones.
std::vector<Option> with_checking_options(std::vector<Option> own);

/// "0.01" or "2/255". Throws Error.
double parse_tolerance(std::string_view text);

/// Prints its status and name, and with `in_full` its details too.
void print_verdict(const Verdict& verdict, bool in_full);

/// The exit status that the worst verdict calls for.
Exit exit_status_of(std::span<const Verdict> verdicts);

/// Throws Error if a report cannot be written there, or would take the place of a picture or a
/// scene.
void check_report_path(const std::filesystem::path& path);

/// "12" or "0.1%". Throws Error.
PixelAllowance parse_allowance(std::string_view text);

/// `thresholds`, overridden by any on the command line.
Thresholds override_thresholds(Thresholds thresholds, const Arguments& arguments);

/// A run of checks. It prints each verdict as it comes, and writes the files asked for.
class Checks {
 public:
  /// Throws now if an output cannot be written. At most `count` checks will follow.
  Checks(const Arguments& arguments, std::size_t count);

  bool empty() const { return verdicts_.empty(); }
  bool wants_heat_maps() const { return diff_ || report_path_; }

  /// Throws if writing the outputs would destroy this input.
  void protect(const std::filesystem::path& input) const;

  /// If `check` throws, that is its verdict, and the run goes on. It may return nothing to be left
  /// out.
  void run(const std::filesystem::path& name,
           const std::function<std::optional<Comparison>()>& check);

  /// With `listed`, the run is summed up as a list even if it has one entry.
  Exit finish(bool listed) const;

 private:
  void write_heat_map(const std::filesystem::path& name, const Comparison& comparison) const;

  bool json_;
  bool alone_;
  std::optional<std::filesystem::path> diff_;
  std::optional<std::filesystem::path> report_path_;
  std::optional<std::filesystem::path> junit_path_;
  Report report_;
  std::vector<Verdict> verdicts_;
};

}  // namespace veneer::cli

#pragma once
// Verdicts and their figures in words, for the terminal and the reports.

#include "compare/verdict.hpp"

namespace veneer {

/// "1 pixel", "2 pixels"
std::string count_of_pixels(std::int64_t count);

/// Quotes at most `most` of them, as in: "a.cpp", "b.cpp" and 3 more
std::string some_names(std::span<const std::string> names, std::size_t most);

/// "0.007843 (2/255)"
std::string in_both_units(double error);

/// Pairs such as "PSNR" and "41.30 dB".
std::vector<std::array<std::string, 2>> labelled_metrics(const Metrics& metrics);

/// The findings, hints and metrics, a line each.
std::vector<std::string> detail_lines(const Verdict& verdict);

/// "passed", "failed"...
std::string_view status_name(Status status);

/// "1 failed, 12 passed"
std::string tally(std::span<const Verdict> verdicts);

}  // namespace veneer

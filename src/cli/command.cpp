#include "cli/command.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "files/error.hpp"

namespace veneer::cli {
namespace {

std::optional<double> to_number(std::string_view text) {
  double number = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc() || stop != end) return std::nullopt;
  return number;
}

}  // namespace

std::optional<std::string> Arguments::optional_text(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  return text(name);
}

std::optional<double> Arguments::number(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  return to_number(text(name));
}

std::optional<std::int64_t> Arguments::whole_number(const std::string& name) const {
  if (const auto value = number(name)) return static_cast<std::int64_t>(*value);
  return std::nullopt;
}

std::string describe(const Range& range) {
  return fmt::format("a {}number from {} to {}", range.whole ? "whole " : "", range.low,
                     range.high);
}

double parse_number(std::string_view option, std::string_view text, const Range& range) {
  const auto number = to_number(text);
  if (number && *number >= range.low && *number <= range.high &&
      (!range.whole || *number == std::floor(*number))) {
    return *number;
  }
  throw Error("{} must be {}, not \"{}\"", option, describe(range), text);
}

void check_value(const Option& option, const std::string& value) {
  if (option.range) parse_number(option.name, value, *option.range);
  if (!option.choices.empty() &&
      std::count(option.choices.begin(), option.choices.end(), value) == 0) {
    throw Error("{} must be one of {}, not \"{}\"", option.name, fmt::join(option.choices, ", "),
                value);
  }
}

}  // namespace veneer::cli

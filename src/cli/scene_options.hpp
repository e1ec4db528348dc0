#pragma once

// What the commands that load a scene have in common.

#include <array>

#include "cli/command.hpp"
#include "scene/override.hpp"

namespace veneer::cli {

using Options = std::vector<Option>;

Options operator+(Options first, const Options& second);

Option no_filter_option();
Option set_option();
Option threads_option();
Option quiet_option();

/// The options that change a scene, and the changes that the user made with them.
Options scene_options();
std::vector<Override> scene_overrides(const Arguments& arguments);
/// --noise and --denoise, and the changes of a command that has them as well.
Options noise_options();
std::vector<Override> picture_overrides(const Arguments& arguments);
/// Only the changes made with --set.
std::vector<Override> set_overrides(const Arguments& arguments);

/// Splits POINTER=VALUE.
Override parse_assignment(const std::string& option, const std::string& text);

/// Numbers with a separator between them. `form` shows the user what is expected, such as "WxH".
std::vector<double> parse_numbers(std::string_view option, std::string_view text,
                                  std::string_view form, char separator, const Range& range);

/// WxH
std::array<int, 2> parse_resolution(std::string_view text);

/// Applies --threads for the rest of the run.
void limit_threads(const Arguments& arguments);
void limit_threads(std::optional<std::int64_t> threads);

}  // namespace veneer::cli

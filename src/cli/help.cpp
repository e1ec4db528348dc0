#include "cli/help.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <sstream>
#include <utility>

namespace veneer::cli {
namespace {

/// Terms on the left, and their explanations wrapped on the right.
std::string two_columns(const HelpRows& rows) {
  constexpr std::size_t page_width = 80;
  std::size_t indent = 0;
  for (const auto& [term, explanation] : rows) indent = std::max(indent, term.size() + 3);
  std::string text;
  for (const auto& [term, explanation] : rows) {
    std::string line = fmt::format("{:{}}", "  " + term, indent);
    std::istringstream words(explanation);
    for (std::string word; words >> word; line += " " + word) {
      if (line.size() + 1 + word.size() > page_width) {
        text += std::exchange(line, std::string(indent, ' ')) + "\n";
      }
    }
    text += line + "\n";
  }
  return text;
}

std::string with_value(const std::string& name, const Option& option) {
  return option.value.empty() ? name : name + " " + option.value;
}

std::string option_help(const Option& option) {
  std::string text = option.help;
  if (!option.choices.empty()) text += fmt::format("; one of {}", fmt::join(option.choices, ", "));
  if (option.range) text += "; " + describe(*option.range);
  if (option.repeatable && !option.is_positional()) text += "; may be repeated";
  return text;
}

}  // namespace

std::string usage(const Option& option) {
  if (option.is_positional()) return option.name + (option.repeatable ? "..." : "");
  return with_value(option.letter == 0 ? option.name : std::string{'-', option.letter}, option);
}

std::string usage(const Command& command) {
  std::string text = "veneer " + command.name;
  bool has_others = false;
  for (const Option& option : command.options) {
    if (option.required) {
      text += " " + usage(option);
    } else if (option.is_positional()) {
      text += " [" + usage(option) + "]";
    } else {
      has_others = true;
    }
  }
  return has_others ? text + " [options]" : text;
}

HelpRows option_rows(const Command& command) {
  HelpRows rows;
  for (const Option& option : command.options) {
    const std::string letter = option.letter == 0 ? "" : fmt::format("-{}, ", option.letter);
    rows.emplace_back(with_value(letter + option.name, option), option_help(option));
  }
  return rows;
}

std::string command_help(const Command& command) {
  HelpRows rows = option_rows(command);
  rows.emplace_back("-h, --help", "show this help");
  return fmt::format("veneer {}: {}\n\nUsage: {}\n\n{}\nExample{}:\n  {}\n", command.name,
                     command.summary, usage(command), two_columns(rows),
                     command.examples.size() == 1 ? "" : "s", fmt::join(command.examples, "\n  "));
}

std::string program_help(std::span<const Command> commands) {
  HelpRows rows;
  for (const Command& command : commands) rows.emplace_back(command.name, command.summary);
  return fmt::format(
      "veneer: {}\n\n"
      "Usage: veneer COMMAND [arguments]\n"
      "       veneer COMMAND --help\n"
      "       veneer --version\n\n"
      "Commands:\n{}\n"
      "Example:\n  {}\n\n"
      "Exit status: {}\n",
      program_summary, two_columns(rows), commands.front().examples.front(), exit_statuses);
}

}  // namespace veneer::cli

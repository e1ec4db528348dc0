// CLI11 is slow to compile, so no other file includes it.

#include "cli/parse.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "cli/help.hpp"
#include "files/error.hpp"
#include "files/spelling.hpp"

namespace veneer::cli {
namespace {

void declare(CLI::App& parser, const Option& option) {
  const std::string names =
      option.letter == 0 ? option.name : fmt::format("-{},{}", option.letter, option.name);
  if (option.is_flag()) {
    parser.add_flag(names)->disable_flag_override();
  } else {
    parser.add_option(names)->take_all();
  }
}

/// Reads the options, and returns the other words. CLI11 is not told of positional arguments,
/// since it would split one such as "[1,2]" at its commas.
std::vector<std::string> read_options(CLI::App& parser, const Command& command,
                                      std::span<const std::string> words) {
  parser.allow_extras();
  for (const Option& option : command.options) {
    if (!option.is_positional()) declare(parser, option);
  }
  try {
    parser.parse(std::vector<std::string>(words.rbegin(), words.rend()));  // it reads from the back
  } catch (const CLI::ArgumentMismatch& error) {
    const std::string message = error.what();
    if (!message.ends_with("missing")) throw;
    throw Error("{} needs a value", message.substr(0, message.find(':')));
  }
  return parser.remaining();
}

/// Before a "--", a word with a leading dash is a misspelt option, unless it is a number.
std::vector<std::string> positional_words(const Command& command, std::vector<std::string> words) {
  const auto mark = std::find(words.begin(), words.end(), "--");
  for (const std::string& word : std::span(words.begin(), mark)) {
    if (word.size() < 2 || word[0] != '-' || (word[1] >= '0' && word[1] <= '9')) continue;
    std::vector<std::string> names{"--help"};
    for (const Option& option : command.options) names.push_back(option.name);
    const std::string name = word.substr(0, word.find('='));
    throw Error("{} has no option \"{}\"{}", command.name, name, did_you_mean(name, names));
  }
  if (mark != words.end()) words.erase(mark);
  return words;
}

Arguments::Values read_values(const Command& command, std::span<const std::string> words) {
  CLI::App parser;
  const auto positionals = positional_words(command, read_options(parser, command, words));
  auto next = positionals.begin();

  Arguments::Values values;
  for (const Option& option : command.options) {
    std::vector<std::string>& given = values[option.name];
    if (!option.is_positional()) {
      given = parser.get_option(option.name)->results();
    } else if (next != positionals.end()) {
      const auto end = option.repeatable ? positionals.end() : next + 1;
      given.assign(std::exchange(next, end), end);
    }
    if (given.empty() && option.required) throw Error("{} needs {}", command.name, usage(option));
    for (const std::string& value : given) check_value(option, value);
    if (!given.empty() && !option.repeatable) given.erase(given.begin(), given.end() - 1);
  }
  if (next != positionals.end()) throw Error("\"{}\" is one argument too many", *next);
  return values;
}

}  // namespace

std::optional<Arguments> parse_arguments(const Command& command,
                                         std::span<const std::string> words) {
  try {
    return Arguments(read_values(command, words));
  } catch (const CLI::CallForHelp&) {
    fmt::print("{}", command_help(command));
    return std::nullopt;
  } catch (const std::runtime_error& error) {  // ours and CLI11's
    throw Error("{}\nusage: {}\nSee \"veneer {} --help\".", error.what(), usage(command),
                command.name);
  }
}

}  // namespace veneer::cli

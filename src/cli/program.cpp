#include "cli/program.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "cli/help.hpp"
#include "cli/messages.hpp"
#include "cli/parse.hpp"
#include "files/error.hpp"
#include "files/spelling.hpp"

namespace veneer::cli {
namespace {

const Command& find_command(std::span<const Command> commands, const std::string& name) {
  std::vector<std::string> names{"--help", "--version"};
  for (const Command& command : commands) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  const std::string hint = name.ends_with(".json")
                               ? fmt::format("; did you mean \"veneer render {}\"?", name)
                               : did_you_mean(name, names);
  throw Error("there is no command \"{}\"{}\nSee \"veneer --help\".", name, hint);
}

Exit dispatch(std::span<const Command> commands, std::span<const std::string> words) {
  if (words.empty()) {
    std::fputs(program_help(commands).c_str(), stderr);
    return Exit::error;
  }
  if (words[0] == "--version") {
    fmt::print("{}\n", name_and_version());
  } else if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    fmt::print("{}", words.size() == 1 ? program_help(commands)
                                       : command_help(find_command(commands, words[1])));
  } else {
    const Command& command = find_command(commands, words[0]);
    if (const auto arguments = parse_arguments(command, words.subspan(1))) {
      return command.run(*arguments);
    }
  }
  return Exit::success;
}

}  // namespace

std::string name_and_version() { return "veneer " VENEER_VERSION; }

Exit run_program(std::span<const Command> commands, std::span<const std::string> words) {
  return reporting_failure([&] {
    const Exit status = dispatch(commands, words);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw Error("cannot write to standard output: {}", std::strerror(errno));
    }
    return status;
  });
}

}  // namespace veneer::cli

#include <fmt/format.h>

#include "cli/help.hpp"
#include "cli/manual/manual.hpp"
#include "cli/program.hpp"

namespace veneer::cli {
namespace {

/// A line that roff prints as it is, so that it can be copied into a shell.
std::string roff(std::string_view text) {
  static const std::map<char, std::string> escapes{{'\\', "\\e"},  {'-', "\\-"},   {'\'', "\\(aq"},
                                                   {'`', "\\(ga"}, {'^', "\\(ha"}, {'~', "\\(ti"}};
  std::string line = text.starts_with('.') ? "\\&" : "";
  for (const char c : text) line += escapes.contains(c) ? escapes.at(c) : std::string(1, c);
  return line;
}

std::string section_on(const Command& command) {
  std::string text = fmt::format(".SS {}\n{}\n", roff(usage(command)), roff(command.summary));
  for (const auto& [term, explanation] : option_rows(command)) {
    text += fmt::format(".TP\n.B {}\n{}\n", roff(term), roff(explanation));
  }
  for (const std::string& example : command.examples) {
    text += fmt::format(".PP\n$ {}\n", roff(example));
  }
  return text;
}

}  // namespace

std::string man_page(std::span<const Command> commands) {
  std::string sections;
  for (const Command& command : commands) sections += section_on(command);
  return fmt::format(R"(.TH VENEER 1 "" "{}"
.nh
.ad l
.SH NAME
veneer \- {}
.SH SYNOPSIS
.B veneer
.I COMMAND
[arguments]
.br
.B mpirun \-n
.I N
.BR "veneer\-mpi render" | sweep
[arguments]
.SH DESCRIPTION
veneer renders scenes that are written in JSON.
.B veneer new
writes one to start from, and
.B veneer describe
lists what a scene may hold.
Every command takes
.BR \-\-help .
.PP
.B veneer\-mpi
shares the same work among the ranks of an MPI job, and writes the same files.
.SH COMMANDS
{}.SH EXIT STATUS
{}
.SH FILES
These are under the prefix that veneer is installed in, such as /usr.
.TP
.I share/veneer/scenes
example scenes, and their JSON Schema
.TP
.I share/doc/veneer
the manual
)",
                     name_and_version(), program_summary, sections, exit_statuses);
}

}  // namespace veneer::cli

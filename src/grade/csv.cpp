#include "grade/csv.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "compare/verdict_text.hpp"
#include "files/text.hpp"

namespace veneer {
namespace {

/// An apostrophe goes before any sign that would start a formula. That includes one after a
/// semicolon, at which spreadsheets in many countries split a line.
std::string text_cell(std::string_view text) {
  std::string cell = "\"";
  bool may_start_cell = true;
  for (const char character : printable(text)) {
    if (may_start_cell && std::string_view("=+-@").find(character) != std::string_view::npos)
      cell += '\'';
    if (character != ' ' && character != '"') may_start_cell = character == ';';
    cell.append(character == '"' ? 2 : 1, character);
  }
  return cell + '"';
}

}  // namespace

std::string marks_csv(std::span<const Mark> marks) {
  std::string csv = "name,status,score,causes,findings,advice,file\r\n";
  for (const Mark& mark : marks) {
    const Verdict& verdict = mark.verdict;
    csv += fmt::format("{},{},{},{},{},{},{}\r\n", text_cell(verdict.name),
                       status_name(verdict.status), mark.score, fmt::join(mark.causes, " "),
                       text_cell(fmt::format("{}", fmt::join(verdict.findings, " | "))),
                       text_cell(fmt::format("{}", fmt::join(verdict.hints, " | "))),
                       text_cell(mark.file));
  }
  // Without this mark Excel does not read UTF-8, but some scripts trip over it.
  const bool is_ascii = std::ranges::none_of(csv, [](unsigned char byte) { return byte > 127; });
  return is_ascii ? csv : "\uFEFF" + csv;
}

}  // namespace veneer

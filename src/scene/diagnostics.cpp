#include "scene/diagnostics.hpp"

namespace veneer {
namespace {

constexpr int most_errors = 200;
constexpr int most_warnings = 50;

bool starts_character(char byte) { return (byte & 0xc0) != 0x80; }

std::size_t characters_in(std::string_view text) {
  return std::ranges::count_if(text, starts_character);
}

/// At most `bytes` from the start, or from the end, without splitting a character.
std::string_view head(std::string_view text, std::size_t bytes) {
  while (bytes < text.size() && bytes > 0 && !starts_character(text[bytes])) --bytes;
  return text.substr(0, bytes);
}
std::string_view tail(std::string_view text, std::size_t bytes) {
  return text.size() <= bytes ? text : text.substr(head(text, text.size() - bytes).size());
}

/// Control characters would move the caret, or give orders to the terminal.
std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(
      result, [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
  return result;
}

std::string laid_out(const Span& where, std::string_view severity, std::string_view message) {
  const int number = where.line();
  const std::string_view line = where.source->line(number);
  const std::size_t offset =
      std::min<std::size_t>(where.source->text().data() + where.start - line.data(), line.size());
  const std::string_view before = tail(line.substr(0, offset), 80);
  const std::string_view rest = head(line.substr(offset), 80);
  const std::string lead = (before.size() < offset ? "..." : "") + printable(before);
  const std::size_t width = std::max<std::size_t>(characters_in(head(rest, where.length)), 1);
  return fmt::format("{}:{}:{}: {}: {}\n{:5} | {}{}{}\n{:{}} | {}^{}", where.source->name(), number,
                     characters_in(line.substr(0, offset)) + 1, severity, printable(message),
                     number, lead, printable(rest), offset + rest.size() < line.size() ? "..." : "",
                     "", std::max<std::size_t>(5, std::to_string(number).size()),
                     std::string(characters_in(lead), ' '), std::string(width - 1, '~'));
}

}  // namespace

bool Diagnostics::add(const Span& where, std::string_view severity, std::string_view message) {
  std::string text = laid_out(where, severity, message);
  // A named texture is read once for each way that it is used, but its faults are told once.
  if (!seen_.insert(text).second) return false;
  messages_.push_back(std::move(text));
  return true;
}

void Diagnostics::warn(const Span& where, std::string_view message) {
  if (warnings_ < most_warnings && add(where, "warning", message)) ++warnings_;
}

void Diagnostics::error(const Span& where, std::string_view message) {
  if (!add(where, "error", message) || ++errors_ < most_errors) return;
  messages_.push_back(
      fmt::format("{}: stopped after {} errors", where.source->name(), most_errors));
  stop_if_failed();
}

void Diagnostics::stop_if_failed() const {
  if (errors_ == 0) return;
  std::string all;
  for (const std::string& message : messages_) all += (all.empty() ? "" : "\n") + message;
  throw SceneError("{}", all);
}

std::string in_quotes(std::string_view text) {
  const std::string_view shown = head(text, 200);
  return fmt::format("\"{}{}\"", shown, shown.size() < text.size() ? "..." : "");
}

}  // namespace veneer

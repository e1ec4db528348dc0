#include "scene/diagnostics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "scene/limits.hpp"

namespace veneer {
namespace {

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
std::string on_one_line(std::string_view text) {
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
  const std::string lead = (before.size() < offset ? "..." : "") + on_one_line(before);
  const std::size_t width = std::max<std::size_t>(characters_in(head(rest, where.length)), 1);
  return fmt::format("{}:{}:{}: {}: {}\n{:5} | {}{}{}\n{:{}} | {}^{}", where.source->name(), number,
                     characters_in(line.substr(0, offset)) + 1, severity, on_one_line(message),
                     number, lead, on_one_line(rest),
                     offset + rest.size() < line.size() ? "..." : "", "",
                     std::max<std::size_t>(5, std::to_string(number).size()),
                     std::string(characters_in(lead), ' '), std::string(width - 1, '~'));
}

}  // namespace

void Diagnostics::warn(const Span& where, std::string_view message) {
  if (warnings_.size() < limits::warnings && warnings_.emplace(where, message).second) {
    findings_.push_back({where, "warning", std::string(message)});
  }
}

void Diagnostics::error(const Span& where, std::string_view message) {
  if (!error_places_.insert(where).second) return;
  findings_.push_back({where, "error", std::string(message) + error_context_()});
  if (error_places_.size() == limits::errors) {
    throw SceneError("{}\n{}: stopped after {} errors", report(), where.source->name(),
                     limits::errors);
  }
}

void Diagnostics::stop(const Span& where, std::string_view message) {
  error(where, message);
  throw SceneError("{}", report());
}

void Diagnostics::stop_if_failed() const {
  if (has_failed()) throw SceneError("{}", report());
}

std::vector<std::string> Diagnostics::messages() const {
  std::map<const Source*, std::size_t> ranks;
  std::multimap<std::pair<std::size_t, std::uint32_t>, const Finding*> in_order;
  for (const Finding& finding : findings_) {
    const std::size_t rank = ranks.emplace(finding.where.source, ranks.size()).first->second;
    in_order.emplace(std::pair(rank, finding.where.start), &finding);
  }
  std::vector<std::string> all;
  all.reserve(in_order.size());
  for (const auto& [place, finding] : in_order) {
    all.push_back(laid_out(finding->where, finding->severity, finding->message));
  }
  return all;
}

std::string Diagnostics::report() const { return fmt::format("{}", fmt::join(messages(), "\n")); }

std::string in_quotes(std::string_view text) {
  const std::string_view shown = head(text, 200);
  return fmt::format("\"{}{}\"", shown, shown.size() < text.size() ? "..." : "");
}

}  // namespace veneer

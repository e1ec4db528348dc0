#include "mesh/text_file.hpp"

#include <charconv>
#include <cmath>
#include <utility>

#include "files/text.hpp"

namespace veneer {
namespace {

/// Stands for a line end that was joined: it separates words, and still counts as a line.
constexpr char joined_line_end = '\v';

std::optional<double> parse_plain_real(std::string_view word) {
  double value = 0;
  const auto [end, error] = std::from_chars(word.begin(), word.end(), value);
  if (error != std::errc() || end != word.end()) return std::nullopt;
  return value;
}

}  // namespace

std::optional<double> parse_real(std::string_view word) {
  if (const auto value = parse_plain_real(word)) return value;
  if (word.find(".#") != std::string_view::npos) return NAN;  // Windows prints 1.#QNAN, -1.#IND
  std::string plain(word.substr(word.starts_with('+') ? 1 : 0));
  std::ranges::replace(plain, ',', '.');
  return parse_plain_real(plain);
}

TextFile::TextFile(std::filesystem::path path, std::string bytes)
    : path_(std::move(path)), text_(to_utf8(std::move(bytes))) {
  if (text_.find('\n') == std::string::npos) std::ranges::replace(text_, '\r', '\n');
}

void TextFile::join_continued_lines() {
  for (std::size_t at = 0; (at = text_.find('\\', at)) != std::string::npos; ++at) {
    const std::size_t end = text_.find_first_not_of(" \t\r", at + 1);
    if (end == std::string::npos || text_[end] != '\n') continue;
    // A comment that ends in the name of a Windows folder does not continue.
    const std::size_t before = text_.find_last_of("#\n\v", at);
    if (before != std::string::npos && text_[before] == '#') continue;
    text_[at] = ' ';
    text_[end] = joined_line_end;
  }
}

std::string TextFile::place(std::string_view part) const {
  const auto ends = std::count_if(text_.data(), part.data(),
                                  [](char c) { return c == '\n' || c == joined_line_end; });
  return fmt::format("{}:{}", path_.string(), ends + 1);
}

std::string_view Words::name() {
  at_end();
  std::string_view name = left_.substr(0, std::min(left_.find(" # "), left_.find("\t#")));
  while (!name.empty() && is_blank(name.back())) name.remove_suffix(1);
  const bool is_quoted = name.starts_with('"') && name.find('"', 1) == name.size() - 1;
  return is_quoted ? name.substr(1, name.size() - 2) : name;
}

double Words::real() {
  const std::string_view word = next();
  const auto value = parse_real(word);
  if (!value) throw expected("a number", word);
  return *value;
}

double Words::coordinate() {
  const double value = real();
  if (!std::isfinite(static_cast<float>(value))) throw expected("a finite number", last_);
  return value;
}

Error Words::expected(std::string_view wanted, std::string_view word) const {
  if (word.empty()) return error(fmt::format("{} is missing; is the file cut short?", wanted));
  return error(fmt::format(R"(expected {}, but found "{:.40}")", wanted, word));
}

}  // namespace veneer

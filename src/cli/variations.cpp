#include "cli/variations.hpp"

#include <algorithm>

#include "cli/scene_options.hpp"
#include "files/error.hpp"

namespace veneer::cli {
namespace {

constexpr std::size_t most_variants = 100'000;

/// Splits at the commas that are outside brackets and quotes.
std::vector<std::string> listed_values(const std::string& text) {
  std::vector<std::string> values(1);
  int depth = 0;
  bool in_text = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"' && (i == 0 || text[i - 1] != '\\')) in_text = !in_text;
    if (!in_text && (c == '[' || c == '{' || (c == '(' && values.back().starts_with('=')))) ++depth;
    if (!in_text && (c == ']' || c == '}' || (c == ')' && values.back().starts_with('=')))) --depth;
    if (c == ',' && depth == 0 && !in_text) {
      values.emplace_back();
    } else if (c != ' ' || !values.back().empty()) {
      values.back() += c;
    }
  }
  if (std::ranges::count(values, "") > 0) throw Error("--vary has an empty value in \"{}\"", text);
  return values;
}

std::vector<std::string> spaced_values(const std::string& text) {
  const auto numbers = parse_numbers("--vary", text, "FROM:TO:COUNT", ':', {-1e9, 1e9});
  const auto count = static_cast<int>(
      parse_number("--vary's COUNT", text.substr(text.rfind(':') + 1), {1, most_variants, true}));
  std::vector<std::string> values;
  for (int i = 0; i < count; ++i) {
    const int spaces = std::max(count - 1, 1);
    values.push_back(fmt::format("{:.10g}", (numbers[0] * (spaces - i) + numbers[1] * i) / spaces));
  }
  return values;
}

std::vector<std::string> values_in(const std::string& text) {
  const bool is_range = text.find(':') != std::string::npos &&
                        text.find_first_not_of("0123456789.eE+-:") == std::string::npos;
  return is_range ? spaced_values(text) : listed_values(text);
}

/// The pointer's last key, with any list positions after it.
std::string short_name(const std::string& pointer) {
  const std::size_t in_key = pointer.find_last_not_of("0123456789/");
  return in_key == std::string::npos ? pointer : pointer.substr(pointer.rfind('/', in_key) + 1);
}

std::string short_value(const std::string& value) {
  const bool is_decimal = value.size() > 6 && std::ranges::count(value, '.') == 1 &&
                          value.find_first_not_of("0123456789.-") == std::string::npos;
  return is_decimal ? fmt::format("{:.5g}", std::strtod(value.c_str(), nullptr)) : value;
}

}  // namespace

Variations parse_variations(std::span<const std::string> texts) {
  if (texts.size() > 2) {
    throw Error("--vary can be given once or twice, not {} times", texts.size());
  }
  Variations result{{Variant{}}, 0};
  for (const std::string& text : texts) {
    const Override all = parse_assignment("--vary", text);
    const std::vector<std::string> values = values_in(all.value);
    if (values.size() * result.variants.size() > most_variants) {
      throw Error("--vary asks for more than the limit of {} pictures", most_variants);
    }
    if (result.values_of_first == 0) result.values_of_first = static_cast<int>(values.size());
    std::vector<Variant> extended;
    for (const std::string& value : values) {
      for (const Variant& earlier : result.variants) {
        extended.emplace_back(earlier).push_back({all.pointer, value, all.option});
      }
    }
    result.variants = std::move(extended);
  }
  return result;
}

std::vector<std::string> label_of(const Variant& variant) {
  const bool names_clash =
      variant.size() == 2 && short_name(variant[0].pointer) == short_name(variant[1].pointer);
  std::vector<std::string> lines;
  for (const Override& change : variant) {
    lines.push_back(fmt::format("{} = {}",
                                names_clash ? change.pointer : short_name(change.pointer),
                                short_value(change.value)));
  }
  return lines;
}

std::optional<std::string> numbered(const std::string& pattern, int number) {
  for (std::size_t start = pattern.find('%'); start != std::string::npos;
       start = pattern.find('%', start + 1)) {
    const std::size_t end = pattern.find_first_not_of("0123456789", start + 1);
    if (end == std::string::npos || pattern[end] != 'd' || end - start > 3) continue;
    const int digits = std::stoi("0" + pattern.substr(start + 1, end - start - 1));
    return fmt::format("{}{:0{}}{}", pattern.substr(0, start), number, std::max(digits, 1),
                       pattern.substr(end + 1));
  }
  return std::nullopt;
}

}  // namespace veneer::cli

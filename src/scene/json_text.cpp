#include "scene/json_text.hpp"

#include <optional>

namespace veneer {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }
bool is_separator(char c) { return is_blank(c) || c == ',' || c == ':'; }
bool ends_word(char c) {
  return is_separator(c) || c == '[' || c == ']' || c == '{' || c == '}' || c == '"';
}

bool is_curly_quote(std::string_view rest) {
  return rest.starts_with("“") || rest.starts_with("”") || rest.starts_with("„");
}
bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Just past the quote that ends a string whose text begins at `i`, or at the end of its line.
std::size_t string_end(std::string_view text, std::size_t i, bool curly_may_close) {
  for (; i < text.size() && text[i] != '\n' && text[i] != '\r'; i += text[i] == '\\' ? 2 : 1) {
    if (text[i] == '"') return i + 1;
    if (curly_may_close && is_curly_quote(text.substr(i))) return i + 3;
  }
  return std::min(i, text.size());
}

/// Straightens the curly quotes round the string that starts at `i`, and returns its end.
std::size_t straighten_quotes(std::string& json, std::size_t i) {
  const std::size_t end = string_end(json, i + 3, true);
  json.replace(i, 3, "  \"");
  if (end >= i + 6 && is_curly_quote(std::string_view(json).substr(end - 3))) {
    json.replace(end - 3, 3, "\"  ");
  }
  return end;
}

/// The length of the comment, no-break space or zero-width mark that starts here, if any.
std::size_t ignorable_length(std::string_view rest) {
  if (rest[0] != '/' && (rest[0] & 0x80) == 0) return 0;
  if (rest.starts_with("//")) return std::min(rest.find_first_of("\r\n"), rest.size());
  if (rest.starts_with("/*")) {
    const std::size_t end = rest.find("*/", 2);
    return end == std::string_view::npos ? 0 : end + 2;
  }
  for (const std::string_view space : {"\u00a0", "\u202f", "\u200b", "\ufeff"}) {
    if (rest.starts_with(space)) return space.size();
  }
  return 0;
}

std::optional<SyntaxFault> decimal_comma_before(std::string_view json, std::size_t start) {
  if (start < 2 || !is_digit(json[start]) || json[start - 1] != ',' || !is_digit(json[start - 2])) {
    return std::nullopt;
  }
  return {{start - 1, 1, "this looks like a decimal comma; numbers need a point, as in 0.5"}};
}

std::string cause_in_token(std::string_view token) {
  if (token.starts_with("```")) return "this marks a block of code in a web page; remove its line";
  if (token.starts_with('=')) return "a key is followed by ':', not '='";
  if (token.starts_with('(') || token.starts_with('<')) {
    return "a list is written in square brackets, as in [1, 2, 3]";
  }
  if (token.ends_with(';')) return "values are separated by ',', not ';'";
  if (token.starts_with("/*")) return "this comment never ends; close it with */";
  if (token.starts_with('\'') || token.starts_with("‘") || token.starts_with("’")) {
    return "text needs double quotes, not single ones";
  }
  if (token.starts_with('#')) {
    return R"(a hex colour needs quotes, as in "#ff8000", and a comment begins with //)";
  }
  if (token.starts_with("−") || token.starts_with("–")) {
    return "this is a typographic dash; a negative number needs the plain minus sign -";
  }
  if (token.starts_with('.') || token.starts_with("-.") ||
      (token.ends_with('.') && token.size() > 1)) {
    return "a number needs a digit on each side of its point, as in 0.5";
  }
  if (token.starts_with('"')) {
    if (token.size() < 2 || !token.ends_with('"')) {
      return "this text has no closing quote on its line";
    }
    if (token.find('\\') != std::string_view::npos) {
      return R"(a backslash in text must be doubled; in a file name, / works everywhere)";
    }
    return "this text holds a tab or another character that JSON forbids";
  }
  if (token.starts_with('+') || token.starts_with('-') || is_digit(token[0])) {
    return fmt::format("{} is not a number that JSON allows", in_quotes(token));
  }
  return fmt::format(
      "{} is not JSON; keys and text need double quotes, and true and false are in lower case",
      in_quotes(token));
}

}  // namespace

bool is_plain_number(std::string_view token) {
  if (token.starts_with('-')) token.remove_prefix(1);
  const auto are_digits = [](std::string_view part) {
    return !part.empty() && std::ranges::all_of(part, is_digit);
  };
  const std::string_view whole = token.substr(0, token.find('.'));
  return are_digits(whole) && (whole.size() == 1 || whole[0] != '0') &&
         (whole == token || are_digits(token.substr(whole.size() + 1)));
}

SyntaxFault fault_in_token(std::string_view json, std::string_view token) {
  const auto start = static_cast<std::size_t>(token.data() - json.data());
  const auto comma = token.starts_with('0') ? decimal_comma_before(json, start) : std::nullopt;
  return comma.value_or(SyntaxFault{start, token.size(), cause_in_token(token)});
}

std::string strict_json(const Source& source, Diagnostics& diagnostics) {
  const std::string_view text = source.text();
  std::string json(text);
  std::size_t trailing_comma = std::string::npos;
  char previous = '[';
  bool warned = false;
  for (std::size_t i = 0; i < text.size();) {
    const char c = text[i];
    if (const std::size_t length = ignorable_length(text.substr(i)); length > 0) {
      json.replace(i, length, length, ' ');
      i += length;
      continue;
    }
    std::size_t next = i + 1;
    if (c == '"') next = string_end(text, i + 1, false);
    if (c == '\xe2' && is_curly_quote(text.substr(i))) {
      if (!std::exchange(warned, true)) {
        diagnostics.warn(
            {&source, static_cast<std::uint32_t>(i), 3},
            "curly quotes are read as straight ones here, but other JSON tools refuse them");
      }
      next = straighten_quotes(json, i);
    }
    if (c == '\0') json[i] = '?';  // the parser would take it for the end of the file
    if (!is_blank(c)) {
      if ((c == ']' || c == '}') && trailing_comma != std::string::npos) json[trailing_comma] = ' ';
      trailing_comma = c == ',' && previous != '[' && previous != '{' ? i : std::string::npos;
      previous = c;
    }
    i = next;
  }
  return json;
}

std::string_view next_token(std::string_view json, std::size_t from) {
  std::size_t start = from;
  while (start < json.size() && is_separator(json[start])) ++start;
  std::size_t end = start;
  while (end < json.size() && !ends_word(json[end])) ++end;
  if (json.substr(start).starts_with('"')) end = string_end(json, start + 1, false);
  return json.substr(start, std::max<std::size_t>(end - start, 1));
}

SyntaxFault explain_syntax_fault(std::string_view json, std::size_t after, std::size_t stop,
                                 std::string_view parser_message) {
  const auto says = [&](std::string_view part) {
    return parser_message.find(part) != std::string_view::npos;
  };
  const std::string_view token = next_token(json, after);
  const auto start = static_cast<std::size_t>(token.data() - json.data());
  const auto at_token = [&](std::string cause) {
    return SyntaxFault{start, token.size(), std::move(cause)};
  };

  if (stop < start) return {stop, 1, fmt::format("this '{}' does not belong here", json[stop])};
  if (token.empty()) {
    if (after == 0) return {0, 0, "there is nothing here; a scene is a JSON object, { ... }"};
    return {after, 0, "the text ends too soon; a closing } or ] is missing"};
  }
  if (says("number overflow")) return at_token("this number is too large");
  if (!says("unexpected")) return fault_in_token(json, token);
  if (const auto comma = decimal_comma_before(json, start)) return *comma;
  if (says("expected end of input") && !says("unexpected end")) {
    return at_token("there is more here after the end; is there a } too many before it?");
  }
  if (says("expected ':'")) return {after, 0, "a ':' is missing after this key"};
  const bool closes = token == "]" || token == "}";
  if (!closes && (says("; expected ']'") || says("; expected '}'"))) {
    return {after, 0, "a ',' is missing here, or a closing bracket"};
  }
  if (says("; expected string literal")) return at_token("a key in double quotes should come here");
  if (says("; expected ']'")) return at_token("a list must be closed with ] before this");
  if (says("; expected '}'")) return at_token("an object must be closed with } before this");
  return at_token("a value is missing before this");
}

}  // namespace veneer

#include "formula/tokens.hpp"

#include <algorithm>
#include <array>

namespace veneer::formula {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

}  // namespace

bool is_name(std::string_view text) {
  const Token first = token_at(text, 0);
  return first.kind == Token::Kind::name && first.text == text;
}

Token token_at(std::string_view text, std::size_t start) {
  start = std::min(text.find_first_not_of(" \t\r\n", start), text.size());
  std::size_t end = start;
  const auto peek = [&](std::size_t ahead = 0) {
    return end + ahead < text.size() ? text[end + ahead] : '\0';
  };
  const auto token = [&](Token::Kind kind) {
    return Token{kind, text.substr(start, end - start), start};
  };
  if (start == text.size()) return token(Token::Kind::end);

  if (is_letter(peek())) {
    while (is_letter(peek()) || is_digit(peek())) ++end;
    return token(Token::Kind::name);
  }
  if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) {
    while (is_digit(peek()) || (peek() == '.' && !is_letter(peek(1)))) ++end;
    const std::size_t to_exponent = peek(1) == '-' || peek(1) == '+' ? 2 : 1;
    if ((peek() == 'e' || peek() == 'E') && is_digit(peek(to_exponent))) end += to_exponent;
    while (is_digit(peek())) ++end;
    return token(Token::Kind::number);
  }
  constexpr std::array pairs{"<=", ">=", "==", "!=", "&&", "||", "**"};
  end += std::ranges::count(pairs, text.substr(start, 2)) > 0 ? 2 : 1;
  while ((peek() & 0xc0) == 0x80) ++end;  // the rest of a character in UTF-8
  return token(Token::Kind::symbol);
}

}  // namespace veneer::formula

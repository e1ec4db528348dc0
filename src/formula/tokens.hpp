#pragma once

#include <string_view>

#include "files/error.hpp"

namespace veneer::formula {

struct Token {
  enum class Kind { number, name, symbol, end };

  Kind kind;
  std::string_view text;
  std::size_t start;

  bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
};

/// A fault at some bytes of a formula's text.
class SyntaxError : public Error {
 public:
  template <class... Args>
  SyntaxError(const Token& where, fmt::format_string<Args...> format, Args&&... args)
      : Error(format, std::forward<Args>(args)...), start(where.start), length(where.text.size()) {}

  std::size_t start;
  std::size_t length;
};

/// Whether all of the text is one name.
bool is_name(std::string_view text);

/// The first token from `start` on.
Token token_at(std::string_view text, std::size_t start);

}  // namespace veneer::formula

#include "formula/parser.hpp"

#include <charconv>

#include "files/spelling.hpp"
#include "formula/functions.hpp"

namespace veneer::formula {
namespace {

/// A higher precedence binds more tightly. It is 0 for a token that is not a binary operator.
int precedence_of(const Token& token) {
  constexpr auto levels = std::to_array<std::pair<std::string_view, int>>({{"||", 1},
                                                                           {"&&", 2},
                                                                           {"==", 3},
                                                                           {"!=", 3},
                                                                           {"<", 4},
                                                                           {">", 4},
                                                                           {"<=", 4},
                                                                           {">=", 4},
                                                                           {"+", 5},
                                                                           {"-", 5},
                                                                           {"*", 6},
                                                                           {"/", 6}});
  for (const auto& [symbol, level] : levels) {
    if (token.is(symbol)) return level;
  }
  return 0;
}

/// For the habits of other languages.
std::string_view hint_about(const Token& token) {
  if (token.is("%")) return "; for a remainder, write mod(x, y)";
  if (token.is("**")) return "; for a power, write ^";
  if (token.is("=")) return "; to compare, write ==";
  if (token.is("#")) return R"(; write a colour as [r, g, b], or name it in "inputs")";
  if (token.kind == Token::Kind::name || token.kind == Token::Kind::number || token.is("("))
    return "; is a * or a ; missing before it?";
  return "";
}

class Parser {
 public:
  Parser(std::string_view text, Scope& scope)
      : text_(text), scope_(scope), next_(token_at(text, 0)) {}

  Term statements() {
    if (text_.size() > most_characters)
      throw SyntaxError(next_, "the formula is over the limit of {} characters", most_characters);
    while (true) {
      const Token first = next_;
      for (const char* word : {"float", "int", "vec2", "vec3", "const", "return"}) {
        if (first.text == word && token_after(first).kind == Token::Kind::name)
          throw SyntaxError(
              first, R"(leave out "{}"; names have no types, and the last value is the result)",
              word);
      }
      const bool assigns = first.kind == Token::Kind::name && token_after(first).is("=");
      if (assigns) next_ = token_after(token_after(first));
      const Term value = conditional();
      if (assigns) {
        scope_.names.insert_or_assign(std::string(first.text), value);
        scope_.assignments.emplace_back(first.text, value);
      }
      if (next_.kind != Token::Kind::end) expect(";", "an operator");
      if (next_.kind == Token::Kind::end) return value;
      if (!assigns)
        throw SyntaxError(first, "this value is never used; give it a name, as in t = ...");
    }
  }

 private:
  Token token_after(const Token& token) const {
    return token_at(text_, token.start + token.text.size());
  }
  Token take() { return std::exchange(next_, token_after(next_)); }

  bool accept(std::string_view symbol) {
    if (!next_.is(symbol)) return false;
    take();
    return true;
  }

  SyntaxError unexpected(std::string_view wanted) const {
    if (next_.kind == Token::Kind::end) return {next_, "expected {}, but the formula ends", wanted};
    const bool is_printable = static_cast<unsigned char>(next_.text[0]) >= ' ';
    return {next_, R"(expected {}, but found "{:.40}"{})", wanted, is_printable ? next_.text : " ",
            hint_about(next_)};
  }

  void expect(std::string_view symbol, std::string_view in_words = {}) {
    if (!accept(symbol))
      throw unexpected(in_words.empty() ? fmt::format(R"("{}")", symbol) : in_words);
  }

  Term nested(Term (Parser::*rule)()) {
    if (++depth_ > most_nesting)
      throw SyntaxError(next_, "the formula is nested deeper than the limit of {} levels",
                        most_nesting);
    const Term term = (this->*rule)();
    --depth_;
    return term;
  }

  Term conditional() {
    const Term condition = binary(1);
    if (!next_.is("?")) return condition;
    const Token mark = take();
    const Term if_true = nested(&Parser::conditional);
    expect(":");
    return call(mark, {condition, if_true, nested(&Parser::conditional)});
  }

  Term binary(int least_precedence) {
    Term left = unary();
    while (precedence_of(next_) >= least_precedence) {
      const Token sign = take();
      left = call(sign, {left, binary(precedence_of(sign) + 1)});
    }
    return left;
  }

  /// As in mathematics, −x^2 is −(x^2), and a^b^c is a^(b^c).
  Term unary() {
    if (next_.is("-") || next_.is("+") || next_.is("!")) {
      const Token sign = take();
      return call(sign, {nested(&Parser::unary)});
    }
    Term base = primary();
    while (accept(".")) base = component_of(base);
    if (!next_.is("^")) return base;
    const Token sign = take();
    return call(sign, {base, nested(&Parser::unary)});
  }

  Term component_of(const Term& vector) {
    constexpr std::string_view letters = "xyzrgb";
    if (next_.text.size() > 1 && next_.text.find_first_not_of(letters) == std::string_view::npos)
      throw SyntaxError(next_, "take one part at a time, as in [p.x, p.y]");
    if (next_.text.size() != 1 || letters.find(next_.text) == std::string_view::npos)
      throw unexpected("x, y or z");
    return Term::number(vector.parts[letters.find(take().text) % 3]);
  }

  Term primary() {
    if (next_.kind == Token::Kind::number) return number(take());
    if (next_.kind == Token::Kind::name) {
      const Token name = take();
      return accept("(") ? call(name, list_until(")")) : named(name);
    }
    if (next_.is("[")) return vector(take());
    expect("(", "a value");
    const Term inner = nested(&Parser::conditional);
    expect(")");
    return inner;
  }

  Term number(const Token& token) {
    double value = 0;
    const char* end = token.text.data() + token.text.size();
    const auto [last, error] = std::from_chars(token.text.data(), end, value);
    if (error != std::errc() || last != end || value > std::numeric_limits<float>::max())
      throw SyntaxError(token, R"("{:.40}" is not a number that a formula can hold)", token.text);
    return scope_.graph.constant(value);
  }

  std::vector<Term> list_until(std::string_view closing) {
    std::vector<Term> items;
    while (!accept(closing)) {
      if (!items.empty()) expect(",", fmt::format(R"("," or "{}")", closing));
      items.push_back(nested(&Parser::conditional));
    }
    return items;
  }

  Term vector(const Token& opening) {
    std::vector<Term> items = list_until("]");
    if (items.size() == 2) items.push_back(scope_.graph.constant(0));
    if (items.size() != 3)
      throw SyntaxError(opening, "a vector holds two or three numbers, not {}", items.size());
    if (std::ranges::any_of(items, &Term::is_vector))
      throw SyntaxError(opening,
                        "a vector holds numbers, not other vectors; take one with .x, .y or .z");
    return Graph::vector(items[0], items[1], items[2]);
  }

  Term named(const Token& name) {
    if (const auto found = scope_.names.find(name.text); found != scope_.names.end())
      return found->second;
    if (const auto value = scope_.outer != nullptr ? scope_.outer->find(name.text) : std::nullopt) {
      return scope_.names[std::string(name.text)] = scope_.term_of_outer
                                                        ? scope_.term_of_outer(name.text, *value)
                                                        : scope_.graph.constant(*value);
    }
    if (const auto function = std::ranges::find(functions(), name.text, &Function::name);
        function != functions().end())
      throw SyntaxError(name, R"("{0}" is a function; write {0}({1}))", name.text,
                        function->parameters);
    std::vector<std::string> known;
    if (scope_.outer != nullptr) known = scope_.outer->names();
    for (const auto& [other, term] : scope_.names) known.push_back(other);
    std::string hint = name.text.size() > 1 ? did_you_mean(name.text, known) : "";
    if (name.text == "i")
      hint =
          R"(; i counts the copies of a "repeat", and is known only in text that is written inside it, since a named shape or material is made once)";
    if (hint.empty()) hint = scope_.advice_on_names;
    throw SyntaxError(name, R"(nothing is named "{:.40}"{})", name.text, hint);
  }

  static const Function& function_for(const Token& name, std::size_t arity) {
    const Function* namesake = nullptr;
    for (const Function& function : functions()) {
      if (function.name != name.text) continue;
      if (function.arity() == arity) return function;
      namesake = &function;
    }
    if (namesake != nullptr)
      throw SyntaxError(name, "{}({}) cannot take {} argument{}", name.text, namesake->parameters,
                        arity, arity == 1 ? "" : "s");
    if (name.text == "vec3" || name.text == "vec2")
      throw SyntaxError(name, "a vector is written [x, y, z]");
    std::vector<std::string> known;
    for (const Function& function : functions()) known.emplace_back(function.name);
    throw SyntaxError(name, R"(there is no function "{:.40}"{})", name.text,
                      did_you_mean(name.text, known));
  }

  Term call(const Token& name, const std::vector<Term>& arguments) {
    const Function& function = function_for(name, arguments.size());
    try {
      const Term result = function.apply(scope_.graph, arguments);
      check_size();
      return result;
    } catch (const Error& error) {
      throw SyntaxError(name, "{}", error.what());
    }
  }

  void check_size() {
    const std::vector<Node>& nodes = scope_.graph.nodes();
    if (nodes.size() > most_operations)
      throw Error("the formula is over the limit of {} operations", most_operations);
    for (; counted_ < nodes.size(); ++counted_) {
      const Node& node = nodes[counted_];
      if (node.operation == Operation::fbm || node.operation == Operation::turbulence)
        octaves_ += static_cast<int>(node.number);
    }
    if (octaves_ > most_octaves)
      throw Error("the formula is over the limit of {} octaves of noise in all", most_octaves);
  }

  std::string_view text_;
  Scope& scope_;
  Token next_;
  int depth_ = 0;
  int octaves_ = 0;
  std::size_t counted_ = 0;  ///< the nodes whose octaves are in that sum
};

}  // namespace

Term parse(std::string_view text, Scope& scope) { return Parser(text, scope).statements(); }

}  // namespace veneer::formula

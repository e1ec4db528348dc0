#pragma once

#include <string>

#include "formula/graph.hpp"
#include "formula/tokens.hpp"
#include "params/named_numbers.hpp"

namespace veneer::formula {

inline constexpr std::size_t most_characters = 20'000;
inline constexpr std::size_t most_operations = 4'000;
inline constexpr int most_octaves = 256;  ///< of all its noise together
inline constexpr int most_nesting = 64;

/// What formulas have defined so far.
struct Scope {
  Graph graph{Graph::Precision::batch};
  std::map<std::string, Term, std::less<>> names{};
  std::vector<std::pair<std::string, Term>> assignments{};  ///< in order
  /// Further names, which those above hide. They are constants, unless `term_of_outer` is given.
  const NamedNumbers* outer = nullptr;
  std::function<Term(std::string_view name, double value)> term_of_outer{};
  std::string_view advice_on_names{};  ///< ends the message about one that is unknown
};

/// Reads statements, each of which is `name = value` or a value, with semicolons between them.
/// Returns the value of the last. Throws SyntaxError.
Term parse(std::string_view text, Scope& scope);

}  // namespace veneer::formula

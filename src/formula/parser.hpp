#pragma once

#include <string>

#include "formula/graph.hpp"
#include "formula/tokens.hpp"

namespace veneer::formula {

inline constexpr std::size_t most_characters = 20'000;
inline constexpr std::size_t most_operations = 4'000;
inline constexpr int most_octaves = 256;  ///< of all its noise together
inline constexpr int most_nesting = 64;

/// What formulas have defined so far.
struct Scope {
  Graph graph;
  std::map<std::string, Term, std::less<>> names;
  std::vector<std::pair<std::string, Term>> assignments;  ///< in order
};

/// Reads statements, each of which is `name = value` or a value, with semicolons between them.
/// Returns the value of the last. Throws SyntaxError.
Term parse(std::string_view text, Scope& scope);

}  // namespace veneer::formula

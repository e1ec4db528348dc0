#pragma once

#include <span>
#include <string_view>

#include "formula/graph.hpp"

namespace veneer::formula {

using Terms = std::span<const Term>;

/// A function or an operator of the language.
struct Function {
  std::string_view name;
  std::string_view parameters;  ///< as the manual writes them, with commas between
  /// Throws Error for arguments that it cannot take.
  Term (*apply)(Graph& graph, Terms arguments);

  std::size_t arity() const { return std::ranges::count(parameters, ',') + 1; }
};

/// A name may stand twice, with different numbers of parameters.
std::span<const Function> functions();

}  // namespace veneer::formula

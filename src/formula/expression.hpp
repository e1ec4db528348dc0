#pragma once

#include "formula/parser.hpp"

namespace veneer::formula {

/// A formula for one number or vector of a scene. It is read once, and can be worked out for many
/// values of its names.
class Expression {
 public:
  /// It may read whatever `outer` has. Throws SyntaxError.
  Expression(std::string_view text, const NamedNumbers& outer);

  bool is_vector() const { return result_.is_vector; }
  std::size_t operations() const { return graph_.nodes().size(); }
  /// `outer` must have the names that it had at first. A number comes three times.
  Vec3d value(const NamedNumbers& outer) const;

 private:
  Graph graph_;
  Term result_{};
  std::vector<std::string> names_;  ///< of the graph's variables
};

}  // namespace veneer::formula

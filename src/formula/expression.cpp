#include "formula/expression.hpp"
#include "formula/exact.hpp"

namespace veneer::formula {

Expression::Expression(std::string_view text, const NamedNumbers& outer) {
  Scope scope{.graph = Graph(Graph::Precision::exact),
              .outer = &outer,
              .advice_on_names = R"(; names come from "variables", at the top of the scene)"};
  scope.names = {{"pi", scope.graph.constant(std::numbers::pi)}};
  scope.term_of_outer = [&](std::string_view name, double value) {
    if (!outer.varies(name)) return scope.graph.constant(value);
    names_.emplace_back(name);
    return scope.graph.variable(static_cast<int>(names_.size()) - 1);
  };
  result_ = parse(text, scope);
  graph_ = std::move(scope.graph);
}

Vec3d Expression::value(const NamedNumbers& outer) const {
  std::vector<double> values;
  values.reserve(operations());
  for (const Node& node : graph_.nodes()) {
    std::array<double, 3> arguments{};
    for (std::size_t i = 0; i < arguments.size() && node.arguments[i] != Node::unused; ++i)
      arguments[i] = values[node.arguments[i]];
    const std::optional<double> given = node.operation == Operation::variable
                                            ? outer.find(names_[node.number])
                                            : graph_.value_of(static_cast<NodeId>(values.size()));
    values.push_back(given ? *given : exact_result(node, arguments));
  }
  return {values[result_.parts[0]], values[result_.parts[1]], values[result_.parts[2]]};
}

}  // namespace veneer::formula

#include "formula/graph.hpp"
#include "formula/exact.hpp"

namespace veneer::formula {

NodeId Graph::add(const Node& node) {
  const auto [place, is_new] = places_.try_emplace(node, static_cast<NodeId>(nodes_.size()));
  if (is_new) nodes_.push_back(node);
  return place->second;
}

Term Graph::constant(double value) {
  if (precision_ == Precision::batch) value = static_cast<float>(value);
  return Term::number(
      add({.operation = Operation::constant, .number = std::bit_cast<std::int64_t>(value)}));
}

std::optional<double> Graph::value_of(NodeId node) const {
  if (nodes_[node].operation != Operation::constant) return std::nullopt;
  return std::bit_cast<double>(nodes_[node].number);
}

NodeId Graph::folded(const Node& node) {
  std::array<double, 3> values{};
  for (std::size_t i = 0; i < values.size() && node.arguments[i] != Node::unused; ++i) {
    const std::optional<double> value = value_of(node.arguments[i]);
    if (!value) return add(node);
    values[i] = *value;
  }
  if (precision_ == Precision::exact) return constant(exact_result(node, values)).parts[0];
  const Vec3f each = Vec3d{values[0], values[1], values[2]}.as<float>();
  float result = 0;
  with_function(node.operation,
                [&](auto function) { result = function(each.x, each.y, each.z)[0]; });
  return constant(result).parts[0];
}

Term Graph::apply(Operation operation, std::initializer_list<Term> arguments) {
  Term result{.is_vector = std::ranges::any_of(arguments, &Term::is_vector)};
  for (std::size_t part = 0; part < result.parts.size(); ++part) {
    Node node{operation};
    std::ranges::transform(arguments, node.arguments.begin(),
                           [&](const Term& term) { return term.parts[part]; });
    result.parts[part] = folded(node);
  }
  return result;
}

}  // namespace veneer::formula

#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "formula/operation.hpp"

namespace veneer::formula {

/// A node's place in its graph.
using NodeId = int;

struct Node {
  static constexpr NodeId unused = -1;

  Operation operation;
  std::array<NodeId, 3> arguments{unused, unused, unused};
  std::int64_t number = 0;  ///< of a variable; or the octaves of noise; or the bits of a constant

  bool operator<(const Node& other) const {
    return std::tie(operation, arguments, number) <
           std::tie(other.operation, other.arguments, other.number);
  }
};

/// A number or a vector. A number has the same node three times, so that it mixes with vectors.
struct Term {
  std::array<NodeId, 3> parts;
  bool is_vector = false;

  static Term number(NodeId node) { return {{node, node, node}}; }
};

/// Operations, each after those that it uses. Equal ones are shared, and constant ones worked out.
class Graph {
 public:
  /// A texture works in floats, as a batch does. A number in a scene is exact, to a double.
  enum class Precision { batch, exact };

  explicit Graph(Precision precision = Precision::batch) : precision_(precision) {}

  Term constant(double value);
  Term variable(int number) {
    return Term::number(add({.operation = Operation::variable, .number = number}));
  }
  static Term vector(const Term& x, const Term& y, const Term& z) {
    return {{x.parts[0], y.parts[0], z.parts[0]}, true};
  }

  /// An arithmetic operation, component by component.
  Term apply(Operation operation, std::initializer_list<Term> arguments);
  /// A number that depends on a point.
  Term field(Operation operation, const Term& point, int octaves = 0) {
    return Term::number(add({operation, point.parts, octaves}));
  }

  std::optional<double> value_of(NodeId node) const;
  const std::vector<Node>& nodes() const { return nodes_; }

 private:
  NodeId add(const Node& node);
  NodeId folded(const Node& node);

  Precision precision_;
  std::vector<Node> nodes_;
  std::map<Node, NodeId> places_;
};

}  // namespace veneer::formula

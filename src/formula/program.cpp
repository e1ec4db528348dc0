#include "formula/program.hpp"

namespace veneer::formula {
namespace {

constexpr int never = -1;

/// For each node, the last one that needs it.
std::vector<int> last_uses(const std::vector<Node>& nodes, std::span<const NodeId> outputs) {
  std::vector<int> last(nodes.size(), never);
  for (const NodeId output : outputs) last[output] = static_cast<int>(nodes.size());
  for (auto id = static_cast<int>(nodes.size()) - 1; id >= 0; --id) {
    for (const NodeId argument : nodes[id].arguments) {
      if (last[id] != never && argument != Node::unused)
        last[argument] = std::max(last[argument], id);
    }
  }
  return last;
}

}  // namespace

Program::Program(const Graph& graph, int variables, std::span<const NodeId> outputs)
    : registers_(variables), is_read_(variables) {
  const std::vector<Node>& nodes = graph.nodes();
  std::vector<int> last_use = last_uses(nodes, outputs);
  std::vector<Operand> operands(nodes.size());
  std::vector<int> free_registers;
  for (int id = 0; id < std::ssize(nodes); ++id) {
    const Node& node = nodes[id];
    if (last_use[id] == never) continue;
    if (node.operation == Operation::variable) {
      is_read_[node.number] = true;
      operands[id] = {static_cast<int>(node.number), 1};
      continue;
    }
    if (const std::optional<double> value = graph.value_of(id)) {
      constants_.emplace_back(registers_, static_cast<float>(*value));
      operands[id] = {registers_++, 0};
      continue;
    }

    Instruction& instruction = instructions_.emplace_back(Instruction{node.operation});
    for (std::size_t i = 0; i < node.arguments.size() && node.arguments[i] != Node::unused; ++i) {
      const NodeId argument = node.arguments[i];
      instruction.arguments[i] = operands[argument];
      if (last_use[argument] != id || nodes[argument].operation <= Operation::variable) continue;
      free_registers.push_back(operands[argument].place);
      last_use[argument] = never;
    }
    if (free_registers.empty()) free_registers.push_back(registers_++);
    instruction.result = free_registers.back();
    free_registers.pop_back();
    operands[id] = {instruction.result, 1};
    if (node.operation != Operation::fbm && node.operation != Operation::turbulence) continue;
    instruction.fractal = static_cast<int>(fractals_.size());
    fractals_.emplace_back(fractal_of(node));
  }
  for (const NodeId output : outputs) outputs_.push_back(operands[output]);
}

}  // namespace veneer::formula

#include "geometry/csg_tree.hpp"

namespace veneer {

int CsgTree::add(const Node& node) {
  nodes_.push_back(node);
  return static_cast<int>(nodes_.size()) - 1;
}

int CsgTree::add(const CsgTerm& term, int depth, int material_depth, bool is_taken_away) {
  if (term.gives_material) material_depth = depth;
  if (term.operation == Operation::none) {
    leaves_.push_back({term.object, material_depth, is_taken_away});
    return add({term.operation, static_cast<int>(leaves_.size()) - 1, nothing, depth,
                term.object.bounds()});
  }
  std::vector<int> operands;
  for (const CsgTerm& operand : term.operands) {
    const bool is_cutter = term.operation == Operation::subtract && !operands.empty();
    operands.push_back(add(operand, depth + 1, material_depth, is_taken_away != is_cutter));
  }
  if (operands.empty() || (term.operation != Operation::unite && operands.front() == nothing))
    return nothing;
  if (term.operation == Operation::intersect && std::ranges::count(operands, nothing) > 0)
    return nothing;
  std::erase(operands, nothing);
  if (term.operation == Operation::unite) return joined(Operation::unite, operands);
  if (operands.size() == 1) return operands.front();
  const Operation among_rest =
      term.operation == Operation::subtract ? Operation::unite : Operation::intersect;
  return combined(term.operation, operands.front(),
                  joined(among_rest, std::span(operands).subspan(1)), depth);
}

int CsgTree::combined(Operation operation, int first, int second, int depth) {
  if (first == nothing || second == nothing) return nothing;
  Bounds bounds = nodes_[first].bounds;
  if (operation == Operation::unite) bounds.add(nodes_[second].bounds);
  if (operation == Operation::intersect) bounds = overlap_of(bounds, nodes_[second].bounds);
  return bounds.empty() ? nothing : add({operation, first, second, depth, bounds});
}

/// Halving them by place makes the tree a hierarchy of bounds too.
int CsgTree::joined(Operation operation, std::span<int> operands) {
  if (operands.size() < 2) return operands.empty() ? nothing : operands.front();
  Bounds centers;
  for (const int operand : operands) centers.add(nodes_[operand].bounds.center());
  const auto axis = longest_axis(centers.high - centers.low);
  const std::size_t half = operands.size() / 2;
  std::ranges::nth_element(operands, operands.begin() + static_cast<std::ptrdiff_t>(half), {},
                           [&](int operand) { return nodes_[operand].bounds.center().*axis; });
  const int first = joined(operation, operands.first(half));
  return combined(operation, first, joined(operation, operands.subspan(half)), among_equals);
}

std::vector<CsgTree::Face> CsgTree::faces_of(int number, std::size_t most) const {
  const Node& node = nodes_[number];
  if (node.operation == Operation::none) return {{node.first, node.first}};
  std::vector<Face> faces = faces_of(node.first, most);
  int last_cutter = nothing;
  for (const auto& [surface, stock] : faces_of(node.second, most)) {
    if (!shows_material_of_first(node, leaves_[stock].material_depth)) {
      faces.emplace_back(surface, stock);
    } else if (std::exchange(last_cutter, surface) != surface) {
      add_cuts(surface, leaves_[surface].object.bounds().padded(), node.first, faces);
    }
    if (faces.size() > most)
      throw Error("its shapes cut each other in more than the limit of {} places", most);
  }
  std::ranges::sort(faces);
  faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
  return faces;
}

void CsgTree::add_cuts(int cutter, const Bounds& reach, int number,
                       std::vector<Face>& faces) const {
  const Node& node = nodes_[number];
  if (overlap_of(node.bounds.padded(), reach).empty()) return;
  if (node.operation == Operation::none) {
    faces.emplace_back(cutter, node.first);
    return;
  }
  add_cuts(cutter, reach, node.first, faces);
  if (node.operation == Operation::unite) add_cuts(cutter, reach, node.second, faces);
}

}  // namespace veneer

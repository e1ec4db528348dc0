#pragma once

#include <span>

#include "geometry/csg.hpp"

namespace veneer {

/// A CSG term as a binary tree with bounds. Its leaves are numbered in the order of the scene's
/// text.
class CsgTree {
 public:
  using Operation = CsgTerm::Operation;
  static constexpr int nothing = -1;

  /// In place of a depth, for a node whose operands do not cut each other. It is less than any
  /// `material_depth`.
  static constexpr int among_equals = -2;

  struct Node {
    Operation operation;
    int first;  ///< or the leaf, if it has no operation
    int second;
    int depth;  ///< of its term, or `among_equals`
    Bounds bounds;
  };

  struct Leaf {
    Object object;
    int material_depth;  ///< of the term that gives its material; −1 if none does
    bool is_taken_away;  ///< so that the solid lies outside it
  };

  /// A leaf's surface, with the leaf whose material it shows.
  using Face = std::pair<int, int>;

  explicit CsgTree(const CsgTerm& term) { root_ = add(term, 0, -1, false); }

  /// `nothing`, if the bounds show that the solid is empty.
  int root() const { return root_; }
  std::span<const Node> nodes() const { return nodes_; }
  std::span<const Leaf> leaves() const { return leaves_; }

  /// Whether a face of a node's second operand, with a material from this depth, shows the first's
  /// instead.
  static auto shows_material_of_first(const Node& node, const auto& material_depth) {
    return material_depth < node.depth + 1;
  }

  /// All the faces that may show, sorted. Throws Error if there are more than `most`.
  std::vector<Face> faces(std::size_t most) const { return faces_of(root_, most); }

 private:
  int add(const CsgTerm& term, int depth, int material_depth, bool is_taken_away);
  int add(const Node& node);
  int combined(Operation operation, int first, int second, int depth);
  int joined(Operation operation, std::span<int> operands);

  std::vector<Face> faces_of(int number, std::size_t most) const;
  /// Adds the faces that a leaf cuts in the material of a node.
  void add_cuts(int cutter, const Bounds& reach, int number, std::vector<Face>& faces) const;

  std::vector<Node> nodes_;
  std::vector<Leaf> leaves_;
  int root_;
};

}  // namespace veneer

#pragma once

#include "geometry/bounding_box.hpp"
#include "geometry/csg_piece.hpp"
#include "geometry/csg_tree.hpp"

namespace veneer {

/// Finds where rays first cross the surface of a CSG solid.
///
/// It steps along the rays from one crossing of a piece to the next, until being inside the whole
/// changes. Crossings that lie within rounding of each other are taken in one step, so flush faces
/// leave no skin. Only the pieces that some ray of the batch meets take part.
class CsgSweep {
 public:
  struct Result {
    Hits hits;  ///< on a leaf, whose number is their object
    Int stock;  ///< the leaf whose material shows there
  };

  /// The tree must outlive it. Rays are measured from `origin`, and have directions of about unit
  /// length.
  CsgSweep(const CsgTree& tree, const Vec3d& origin);

  Result first_crossing(const Rays& rays, Mask active) const;

 private:
  /// A node that takes part. It comes after its operands.
  struct Step {
    const CsgTree::Node* node;
    int first;
    int second;
    Mask was_inside{false};
    Mask is_inside{false};
    Int surface = 0;  ///< the leaf whose crossing changed that
    Int stock = 0;
    Int filling = 0;  ///< the leaf whose material is there
    PieceCrossing next{};
    Hits crossed{};
  };
  using Steps = std::vector<Step>;

  /// Returns the place of the step that stands for the node, or `nothing` if no ray is ever inside
  /// it.
  int add_steps(int number, const Rays& rays, const Vec3& inverse_direction, Mask active,
                Steps& steps) const;
  void cross_piece(Step& step, const Rays& rays, Mask open, Float until) const;
  void name_leaves(Step& step, const Steps& steps) const;

  const CsgTree& tree_;
  std::vector<BoundingBox> boxes_;
  std::vector<CsgPiece> pieces_;
  std::vector<std::int32_t> material_depths_;
};

}  // namespace veneer

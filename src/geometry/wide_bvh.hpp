#pragma once

#include <variant>

#include "geometry/analytic.hpp"
#include "geometry/bounding_box.hpp"
#include "geometry/nested.hpp"
#include "math/row_table.hpp"

namespace veneer {

/// Many objects, arranged for rays that have scattered.
///
/// Such rays each go their own way down a tree, which leaves most lanes of a packet idle. Here the
/// lanes hold a node's boxes instead, and one ray meets them all at once. That gives pairs of a ray
/// and an object, which fill the lanes again.
class WideBvh {
 public:
  using Member = std::variant<Analytic, Nested>;

  /// Among fewer objects, scattered rays still share enough of Embree's tree to go as a packet.
  static constexpr std::size_t least_worthwhile = 64;

  explicit WideBvh(const std::vector<Member>& members);

  /// Replaces those of `hits` that a member comes before, for the `active` rays.
  void intersect(const Rays& rays, Mask active, Hits& hits) const;
  Mask occluded(const Rays& rays, Mask active) const;

 private:
  /// All that is needed to test a member that has a `ShapeFormula`.
  template <class Number, class Whole>
  struct PlacedFormulaOf {
    Vec<Number> position;
    Vec<Number> dimensions;
    Whole formula;  ///< its place in `formulas_`, or −1 if it has none
    Whole object;
  };
  template <class Query>
  class Walk;

  void add_member(const Member& member);
  void build_levels(std::vector<Bounds> boxes);

  /// From the root down. Lane k of node n holds the box of node or member n·lanes + k below it.
  std::vector<std::vector<BoundingBoxes>> levels_;
  std::vector<Member> members_;
  std::vector<ShapeFormula::Function> formulas_;
  RowTable<PlacedFormulaOf<Float, Int>> placed_formulas_;
  RowTable<std::array<Vec3, 3>> to_object_;
  bool only_translates_ = true;
};

}  // namespace veneer

#pragma once

#include <span>

#include "geometry/shape.hpp"
#include "math/row_table.hpp"

namespace veneer {

/// A line in the half-plane of (radius, height), which sweeps out a surface round the z axis.
///
/// Each straight segment sweeps an exact band of a cone, so the surface is perfectly round. A curve
/// is made of segments that stray from it by about a hundred-thousandth of its size, and their
/// normals turn as the curve's do. The front is on the right of the line's way, so a solid's runs
/// up its outside.
class Profile {
 public:
  /// x is the radius and y the height. A corner is two of these, in the same place.
  struct Point {
    Vec3d at;
    Vec3d tangent;  ///< of unit length
  };

  /// In units of `unit`, measured from the middle height.
  template <class Number>
  struct SegmentOf {
    Number radius, height;   ///< where it starts
    Number outward, upward;  ///< its unit direction
    Number length;
    Number first_tilt,
        last_tilt;  ///< the tangents of the angles by which the curve's normal leans along it
    Number first_v, last_v;  ///< the share of the whole line's length that lies behind its ends
  };
  using Segment = SegmentOf<float>;

  explicit Profile(std::span<const Point> points);

  double middle_height() const { return bounds_.center().y; }
  double half_height() const { return (bounds_.high.y - bounds_.low.y) / 2; }
  double radius() const { return bounds_.high.x; }
  /// A power of two near its size.
  double unit() const { return unit_; }
  /// Meaningful only if the surface is closed.
  double volume() const { return volume_; }

  std::span<const Segment> segments() const { return segments_; }
  SegmentOf<Float> segments_at(Int numbers) const { return table_.load(numbers); }

  /// For rays in the segments' space. A crossing's face is its segment.
  Crossing intersect(const Rays& given) const;

 private:
  /// A hollow cylinder round some segments. Its first child follows it.
  struct Node {
    float low, high;
    float inner2, outer2;  ///< the squares of its radii
    int segment;           ///< −1 unless it is a leaf
    int next;              ///< the node after all that it holds
  };

  /// Returns the box round the segments in the half-plane.
  Bounds add_nodes(int first, int end);

  Bounds bounds_;
  double unit_;
  double volume_ = 0;
  std::vector<Segment> segments_;
  RowTable<SegmentOf<Float>> table_;
  std::vector<Node> nodes_;
};

}  // namespace veneer

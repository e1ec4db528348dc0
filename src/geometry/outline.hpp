#pragma once

#include <optional>
#include <span>
#include <vector>

#include "math/vec.hpp"

namespace veneer {

/// A corner of a line that a scene draws in a plane, with z = 0.
struct OutlinePoint {
  Vec3d at;
  std::size_t number;  ///< its place in the scene's list
  bool is_repeated = false;
};

/// A line of straight pieces, none of which is empty.
struct Outline {
  /// Merges points that are given twice running. It is a loop if it ends where it began.
  explicit Outline(std::span<const Vec3d> given);

  /// The signed area, with the last point joined to the first. It is positive if that loop runs
  /// anticlockwise.
  double area() const;
  double size() const { return size_; }

  /// Two pieces that meet, but not at a point that joins them. Each goes by the place of its first
  /// point.
  struct Contact {
    std::size_t earlier, later;
    bool crosses;  ///< and does not only touch
  };
  std::optional<Contact> first_contact() const;
  /// Throws KeyError if the line crosses or touches itself.
  void check_is_simple(std::string_view key) const;

  std::vector<OutlinePoint> points;  ///< a loop does not repeat its first
  bool is_loop = false;

 private:
  double size_;
};

}  // namespace veneer

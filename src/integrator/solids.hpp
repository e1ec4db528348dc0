#pragma once

#include <vector>

#include "geometry/world.hpp"

namespace veneer {

/// Numbers the things that rays can be inside: each shape whose material is a medium, and each body
/// of such a mesh.
class Solids {
 public:
  struct Solid {
    /// Where two overlap, the smaller takes the place of the larger, as a bubble does in water.
    float volume = open_volume;
    bool is_inside_out = false;  ///< its faces are turned inward

    bool is_open() const { return volume == open_volume; }
  };

  /// The volume given to a surface that encloses nothing.
  static constexpr float open_volume = 1e38f;

  Solids() = default;
  explicit Solids(const World& world);

  /// For a part whose material is a medium.
  int number_of(int object, int part) const {
    return numbers_[std::min(first_part_[object] + part, first_part_[object + 1] - 1)];
  }
  const Solid& operator[](int number) const { return solids_[number]; }

 private:
  std::vector<std::size_t> first_part_;  ///< each object's place in `numbers_`, and then the end
  std::vector<int> numbers_;             ///< for each part of a mesh, and one for any other body
  std::vector<Solid> solids_;
};

}  // namespace veneer

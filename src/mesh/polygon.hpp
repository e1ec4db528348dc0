#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "math/vec.hpp"
#include "mesh/mesh_data.hpp"

namespace veneer {

/// Cuts faces, convex or not, into triangles that keep their front. It is a class so that its
/// memory serves face after face.
class Triangulator {
 public:
  /// `face` holds three or more indices into `positions`. The result holds places in `face`, and
  /// lasts until the next call.
  const std::vector<Corners>& cut(std::span<const std::uint32_t> face,
                                  const std::vector<Triple>& positions);

 private:
  double turn(const Corners& corners) const;
  Corners around(std::size_t place) const;
  bool is_ear(const Corners& ear) const;
  void clip_ears();

  std::vector<Vec3d> points_;
  Vec3d normal_{};
  std::vector<std::uint32_t> outline_;  ///< the corners not yet cut off
  std::vector<std::uint32_t> reflex_;   ///< the corners that turned clockwise at the start
  std::vector<Corners> triangles_;
};

/// Adds the triangles of a strip. Those that only join two strips have no area, and are left out.
void append_strip(std::span<const std::uint32_t> strip, std::vector<Corners>& triangles);

/// The members of `face` at the places that Triangulator gave.
inline Corners pick(std::span<const std::uint32_t> face, const Corners& places) {
  return {face[places[0]], face[places[1]], face[places[2]]};
}

}  // namespace veneer

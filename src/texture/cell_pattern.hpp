#pragma once

#include "texture/box_filter.hpp"
#include "texture/pattern.hpp"
#include "texture/seed.hpp"

namespace veneer {

/// The brick, tile or other cell that some points lie in.
struct Cell {
  Vec3 id;         ///< whole numbers
  Float to_joint;  ///< the distance to its edge, which is below 0 in a joint
};

inline Key variation_key() {
  return {"variation", Kind::number, "0",
          "how much the cells vary in brightness; each cell's colour is multiplied by a random "
          "factor from 1 − variation to 1 + variation",
          zero_to_one};
}

/// A pattern of cells, each of which may have its own shade, and its own piece of a texture.
class CellPattern : public Pattern {
 public:
  static Keys keys(std::string_view default_pieces = "false");

  Space space() const { return space_of(dimensions_); }

  /// Distances are in the units that the coordinates had before the pattern's own `scale`.
  virtual Cell cell_at(const Vec3& p) const = 0;
  Int bits_of(const Cell& cell, const Lookup& lookup) const {
    return hash_cell(cell.id, seed_.bits(lookup).value_or(0));
  }

 protected:
  /// The first `cell_parts` parts are cells, and the rest lie between them.
  CellPattern(const Params& params, int dimensions, std::size_t cell_parts);

  /// With shares(point, box) as in `box_filtered`. `density` is the cells in a unit along each
  /// axis.
  template <class Shares>
  Coverage coverage_by(const Lookup& lookup, Shares shares,
                       const Vec3f& density = {1, 1, 1}) const {
    if (variation_ == 0) return {box_filtered(lookup, dimensions_, shares)};
    Coverage covered;
    Vec3 shaded = Vec3::all(0);
    if (cell_parts_ == 1) {  // there is no third part, so its place can carry the shade
      covered.shares = box_filtered(lookup, dimensions_, [&](const Vec3& p, const Vec3& box) {
        Vec3 each = shares(p, box);
        each.z = each.x * shade(p, box * density, lookup);
        return each;
      });
      shaded.x = std::exchange(covered.shares.z, 0);
    } else {
      covered.shares = box_filtered(lookup, dimensions_, shares);
      Lookup unlogged = lookup;
      unlogged.log = {};
      shaded = box_filtered(unlogged, dimensions_, [&](const Vec3& p, const Vec3& box) {
        return shares(p, box) * shade(p, box * density, lookup);
      });
    }
    const auto tint = [&](std::size_t part, Float Vec3::*of) -> Float {
      return part < cell_parts_ ? 1 + variation_ * shaded.*of / (covered.shares.*of + tiny) : 1;
    };
    covered.tints = {tint(0, &Vec3::x), tint(1, &Vec3::y), tint(2, &Vec3::z)};
    return covered;
  }

  /// To the nearest edge of the cell of a grid, whose joints lie where fract(p) < `joints`.
  Float distance_in_grid(const Vec3& p, const Vec3f& joints) const;
  /// The length of a unit of each coordinate, before the pattern's own `scale`.
  const Vec3f& unit() const { return unit_; }
  int dimensions() const { return dimensions_; }

 private:
  /// A random number in −1..1 for each cell, shrinking as a box takes in more cells.
  Float shade(const Vec3& p, const Vec3& cells_in_box, const Lookup& lookup) const;

  /// Where a cell's piece comes from, given random numbers from −1 to 1.
  virtual DualVec piece_coordinates(const DualVec& p, const Vec3& random) const {
    return p + random * Vec3f{8, 8, 0};
  }
  bool shows_pieces(std::size_t part) const final { return pieces_ && part < cell_parts_; }
  Piece piece_at(const Lookup& lookup) const final;

  int dimensions_;
  std::size_t cell_parts_;
  float variation_;
  bool pieces_;
  Seed seed_;
  Vec3f unit_;
};

}  // namespace veneer

#pragma once

#include "texture/texture.hpp"

namespace veneer {

/// How much of a footprint each of a pattern's two or three parts covers.
struct Coverage {
  Vec3 shares;
  Vec3 tints = Vec3::all(1);  ///< multiply the parts' colours
};

/// Another piece of a texture, which one cell of a pattern shows.
struct Piece {
  DualVec p;
  Int seed;
};

inline Vec3 two_shares(Float second) { return {1 - second, second, 0}; }

/// A texture that only chooses between its parts, and so can choose between whole materials too.
class Pattern : public Texture {
 public:
  explicit Pattern(const Params& params) : Texture(params), parts_(params.parts<Slot>()) {}

  /// `lookup` has the placement applied.
  virtual Coverage coverage(const Lookup& lookup) const = 0;

  /// Calls visit(part, lookup, share, tint) for each part that shows, with a lookup for that part.
  template <class Visit>
  void for_each_part(const Lookup& lookup, std::size_t parts, Visit visit) const {
    const Coverage covered = coverage(lookup);
    for (std::size_t part = 0; part < parts; ++part) {
      const auto of_part = [&](const Vec3& each) {
        return part == 0 ? each.x : part == 1 ? each.y : each.z;
      };
      Lookup shown = lookup.only_for(lookup.active & (of_part(covered.shares) > 0));
      if (none(shown.active)) continue;
      Piece piece;
      if (shows_pieces(part)) {
        piece = piece_at(lookup);
        shown = shown.at(piece.p, shown.active);
        shown.offsets_fixed = true;
        shown.piece = &piece.seed;
      }
      visit(part, shown, of_part(covered.shares), of_part(covered.tints));
    }
  }

 private:
  virtual bool shows_pieces(std::size_t /*part*/) const { return false; }
  /// Its coordinates are without the lookup's `screen_offset`.
  virtual Piece piece_at(const Lookup& /*lookup*/) const { return {}; }

  Color color_at(const Lookup& lookup) const final;

  std::vector<Slot> parts_;
};

inline Key dimensions_key(std::string_view fallback) {
  return {"dimensions", Kind::integer, fallback,
          "2 for a flat pattern that lies on the surface; 3 for a solid pattern, from which the "
          "shape is carved",
          from_to(2, 3)};
}

}  // namespace veneer

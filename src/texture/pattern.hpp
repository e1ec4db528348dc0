#pragma once

#include "texture/texture.hpp"

namespace veneer {

/// How much of a footprint each of a pattern's two or three parts covers.
struct Coverage {
  Vec3 shares;
  Float tint = 1;  ///< multiplies the first part's colour

  Float share(std::size_t part) const { return std::array{shares.x, shares.y, shares.z}[part]; }
  Float tint_of(std::size_t part) const { return part == 0 ? tint : 1; }
};

inline Vec3 two_shares(Float second) { return {1 - second, second, 0}; }

/// A texture that only chooses between its parts, and so can choose between whole materials too.
class Pattern : public Texture {
 public:
  explicit Pattern(const Params& params) : Texture(params), parts_(params.parts<Slot>()) {}

  /// `lookup` has the placement applied.
  virtual Coverage coverage(const Lookup& lookup) const = 0;

 private:
  Color color_at(const Lookup& lookup) const final;

  std::vector<Slot> parts_;
};

inline Key dimensions_key(std::string_view fallback) {
  return {"dimensions", Kind::integer, fallback,
          "2 lies on the surface; 3 is solid, and the shape is carved from it", from_to(2, 3)};
}

}  // namespace veneer

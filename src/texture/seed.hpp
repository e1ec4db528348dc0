#pragma once

#include "math/hash.hpp"
#include "texture/lookup.hpp"

namespace veneer {

/// Chooses among the random variations of a texture. For noise, a seed shifts the coordinates.
struct Seed {
  int number = 0;
  bool differs_by_object = false;

  static Key key() {
    return {"seed", Kind::seed, "0",
            "picks a different random variation of the texture; `object` gives each object a "
            "variation of its own"};
  }
  static Seed from(const Params& params) {
    if (params.holds<Choices>("seed")) return {0, true};
    return {params.integer("seed")};
  }

  bool is_default() const { return number == 0 && !differs_by_object; }

  /// Random bits, unless the original piece is wanted.
  std::optional<Int> bits(const Lookup& lookup) const {
    if (is_default() && lookup.piece == nullptr) return std::nullopt;
    return hash(lookup.piece != nullptr ? *lookup.piece : Int(0), number,
                differs_by_object && lookup.surface != nullptr ? lookup.surface->object + 1 : 0);
  }

  /// A shift from −1 to 1 along each axis.
  static Vec3 shift_for(Int bits) { return unit_cube(bits) * 2.0f - Vec3f::all(1); }
  /// How far noise is shifted at most. Farther would cost precision.
  static constexpr float reach = 64;
};

}  // namespace veneer

#pragma once

// Warnings about textures that take their coordinates from a shape that does not suit them.

#include "geometry/object.hpp"
#include "scene/json.hpp"

namespace veneer {

/// The kinds of texture in a material that have no mapping of their own.
struct Unmapped {
  bool image = false;
  bool flat_brick = false;
  bool solid_brick = false;
  bool sawn_wood = false;

  /// Of one texture, apart from those inside it.
  static Unmapped of(const Node& texture, const Params& params);

  Unmapped operator|(const Unmapped& other) const {
    return {image || other.image, flat_brick || other.flat_brick, solid_brick || other.solid_brick,
            sawn_wood || other.sawn_wood};
  }
};

/// Advice for a box with such textures. It is empty if they suit it.
std::string_view advice_for_box(const Shape& box, const Unmapped& textures);

}  // namespace veneer

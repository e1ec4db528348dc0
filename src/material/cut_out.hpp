#pragma once

// A cut-out's filtered opacity and filtered colour are not enough to draw it from afar. What is
// missing is found at points of the footprint.

#include "texture/texture.hpp"

namespace veneer {

/// The share of the footprint in which an opacity, whose `mean` is known, reaches the cutoff.
Float share_above_cutoff(const Slot& opacity, float cutoff, Float mean, const Lookup& lookup);

/// The mean of a colour, which in the `ragged` lanes leaves out the holes.
Color weighted_by_opacity(const Slot& color, const Slot& opacity, std::optional<float> cutoff,
                          const Lookup& lookup, Mask ragged);

}  // namespace veneer

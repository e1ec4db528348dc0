#pragma once

#include "integrator/settings.hpp"
#include "math/vec3.hpp"

namespace veneer {

/// Fits linear colours of any brightness into about 0..1.
Color tone_mapped(ToneMap curve, const Color& linear);

}  // namespace veneer

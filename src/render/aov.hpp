#pragma once

#include "render/picture.hpp"
#include "render/tracer.hpp"

namespace veneer {

/// The exact value, for a float file. A miss gives 0.
Color exact_value(Aov aov, const FirstHit& hit);

/// A colour in 0..1 that shows the value. `typical_depth` appears as mid grey.
Color viewable_value(Aov aov, const FirstHit& hit, float typical_depth);

}  // namespace veneer

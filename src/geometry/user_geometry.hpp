#pragma once

#include "geometry/analytic.hpp"
#include "geometry/embree.hpp"
#include "geometry/nested.hpp"

namespace veneer {

/// Embree geometry that calls back to test these, which must outlive it.
RTCGeometry user_geometry(std::vector<Analytic>& shapes);
RTCGeometry user_geometry(std::vector<Nested>& bodies);

}  // namespace veneer

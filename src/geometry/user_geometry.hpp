#pragma once

#include "geometry/embree.hpp"
#include "geometry/object.hpp"

namespace veneer {

/// One Embree geometry whose primitives are these shapes, which must outlive it. A hit's primID
/// is the face, and its instID the object, just as for a mesh.
///
/// Embree's own spheres test one ray at a time; these callbacks test the whole packet.
RTCGeometry user_geometry(std::vector<Analytic>& shapes);

}  // namespace veneer

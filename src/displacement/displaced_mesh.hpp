#pragma once

#include "displacement/heights.hpp"

namespace veneer {

/// The triangles of `base`, moved by their heights. Textures still see the points of `base` itself,
/// so they stay in step with the displacement.
std::shared_ptr<const Shape> displaced_mesh(std::shared_ptr<const Shape> base,
                                            const Tessellation& mesh,
                                            const std::vector<VertexHeight>& heights);

}  // namespace veneer

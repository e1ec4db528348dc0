#pragma once

// Warnings about glass that is valid, but will not look as its author meant.

#include "integrator/scene.hpp"
#include "scene/diagnostics.hpp"
#include "scene/json.hpp"

namespace veneer {

/// For a material of any type.
void check_glass_keys(const Node& material, const Params& params, Diagnostics& diagnostics);

/// A flat object of solid glass.
struct FlatGlass {
  std::size_t object;
  Vec3d normal;
  Span place;
};

/// Such an object has no inside, unless it is the top of a liquid, or others close it.
void check_glass_has_inside(const Scene& scene, std::span<const FlatGlass> flat,
                            Diagnostics& diagnostics);

}  // namespace veneer

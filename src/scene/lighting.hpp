#pragma once

#include "integrator/scene.hpp"
#include "scene/reader.hpp"

namespace veneer {

/// Leaves out the lights that have errors.
std::vector<LightPtr> read_lights(const Node* list, Reader& reader);

using LightValues = std::vector<std::pair<std::string_view, Value>>;

/// A `point`, `spot` or `directional` light, with these values in place of its keys' defaults.
LightPtr built_in_light(std::string_view name, const LightValues& values, Reader& reader);

/// For a scene with no "lights" key.
LightPtr light_at(const Camera& camera, Reader& reader);

/// Makes lights of the background and of whatever has `emission`, as global illumination needs.
void add_glowing_lights(Scene& scene);

/// Gives a hint if `background`, which was read from `node`, looks like a panorama.
void check_background(const Slot& background, const Node& node, Diagnostics& diagnostics);

}  // namespace veneer

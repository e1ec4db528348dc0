#pragma once

#include <list>
#include <string>
#include <variant>

#include "math/vec3.hpp"

namespace veneer {

/// What happened to the ray in lane 0, as the renderer tells it for `probe`.
struct Story {
  using Fact = std::variant<std::monostate, std::string, double, Vec3d>;

  std::string title;
  Fact fact{};
  std::list<Story> steps{};

  // `cold` moves the code that tells a story out of the way of the code that renders.

  /// Adds a step and returns it.
  [[gnu::cold]] Story& step(std::string_view its_title);

  /// Adds a step that is just a fact, and returns this story.
  [[gnu::cold]] Story& note(std::string_view name, Fact value);
  [[gnu::cold]] Story& note_lane(std::string_view name, Float x);
  [[gnu::cold]] Story& note_lane(std::string_view name, Vec3 v);
};

}  // namespace veneer

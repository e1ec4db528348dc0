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

  /// Adds a step and returns it.
  Story& step(std::string its_title) { return steps.emplace_back(Story{std::move(its_title)}); }

  /// Adds a step that is just a fact, and returns this story.
  Story& note(std::string name, Fact value) {
    step(std::move(name)).fact = std::move(value);
    return *this;
  }
  Story& note_lane(std::string name, Float x) { return note(std::move(name), double{x[0]}); }
  Story& note_lane(std::string name, const Vec3& v) {
    return note(std::move(name), in_lane(v, 0).as<double>());
  }
};

}  // namespace veneer

#include "texture/story.hpp"

namespace veneer {

Story& Story::step(std::string_view its_title) {
  return steps.emplace_back(Story{std::string(its_title)});
}

Story& Story::note(std::string_view name, Fact value) {
  step(name).fact = std::move(value);
  return *this;
}

Story& Story::note_lane(std::string_view name, Float x) { return note(name, double{x[0]}); }

Story& Story::note_lane(std::string_view name, Vec3 v) {
  return note(name, in_lane(v, 0).as<double>());
}

}  // namespace veneer

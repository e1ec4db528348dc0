#pragma once

#include "grade/assignment.hpp"

namespace veneer {

/// Why a picture is wrong.
struct Cause {
  std::string_view word;  ///< one of a fixed set, such as "no_shadows"
  std::string advice;     ///< for the student; no two causes have the same
};

/// A mistake that shows only when it is rendered.
struct Mistake {
  enum class Kind {
    exact,     ///< it gives one picture
    sweeping,  ///< likewise, but it hides most other mistakes, so none is paired with it
    fitted,    ///< its amount was chosen to suit, so it is named only if it explains everything
    speckled,  ///< each pixel lies somewhere between those of its `ways`, at random
    vague,     ///< likewise but smoothly, so it is a last resort
  };

  Cause cause;
  Alterations ways;
  Kind kind = Kind::exact;

  bool moves_camera() const { return ways.front().zoom != Zoom{}; }
};

using MistakePtr = std::shared_ptr<const Mistake>;
using Mistakes = std::vector<MistakePtr>;

/// The mistakes that could show in this scene, the commonest first.
Mistakes classic_mistakes(const Assignment& assignment);

MistakePtr no_shadows_mistake();
MistakePtr no_direct_light_mistake();

// These have an amount, which is fitted to one picture.
MistakePtr zoom_mistake(const Zoom& zoom);
MistakePtr ambient_strength_mistake(double factor);
MistakePtr light_strength_mistake(double factor);

}  // namespace veneer

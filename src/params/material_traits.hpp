#pragma once

#include <initializer_list>

namespace veneer {

/// What a material needs, so that the tracer can skip the rest.
struct MaterialTraits {
  bool textured = false;  ///< otherwise its lookups need no surface
  bool bounces = false;
  bool has_holes = false;
  bool emits = false;
  bool emits_behind = false;
  bool is_physical = false;        ///< it is `principled`, or made from that
  bool transmits = false;          ///< it is glass of any kind, at least in part
  bool refracts = false;           ///< that glass is not a sheet
  bool is_physical_glass = false;  ///< one and the same material is physical and transmits
  bool is_medium = false;          ///< it refracts, and rays know when they are inside it
  bool tints_shadows = false;      ///< shadow rays can pass through its glass
  bool has_bump = false;
  bool displaces = false;

  void operator|=(const MaterialTraits& other) {
    using Traits = MaterialTraits;
    for (bool Traits::*trait :
         {&Traits::textured, &Traits::bounces, &Traits::has_holes, &Traits::emits,
          &Traits::emits_behind, &Traits::is_physical, &Traits::transmits, &Traits::refracts,
          &Traits::is_physical_glass, &Traits::is_medium, &Traits::tints_shadows, &Traits::has_bump,
          &Traits::displaces})
      this->*trait = this->*trait || other.*trait;
  }
};

}  // namespace veneer

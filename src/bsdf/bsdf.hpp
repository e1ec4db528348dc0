#pragma once

#include <vector>

#include "bsdf/lobe.hpp"

namespace veneer {

/// How the surfaces under a batch of rays scatter light.
struct Bsdf {
  Color reflect;      ///< the share of the mirror ray
  Color transmit;     ///< and of the refracted ray
  Float see_through;  ///< 1 − opacity

  // Where materials blend in one lane, those two rays follow the one that bounces most.
  Vec3 normal;
  Float ior;  ///< beyond the surface, over that on the ray's side
  Float dominant_weight;

  /// A lane is in more than one lobe only where materials blend.
  std::vector<Lobe> lobes;

  void clear() {
    reflect = transmit = normal = Color::all(0);
    see_through = 0;
    ior = 1;
    dominant_weight = -1;
    lobes.clear();
  }

  void add(const Lobe& lobe);

  /// Roughly the share of light that it sends on, in all.
  Color albedo() const {
    Color sum = reflect + transmit + Color::all(see_through);
    for (const Lobe& lobe : lobes) sum += lobe.albedo();
    return sum;
  }

  /// That of each lane's first lobe, by which lights are chosen.
  Vec3 rough_normal() const {
    Vec3 first = Vec3::all(0);
    Mask is_set(false);
    for (const Lobe& lobe : lobes) {
      first = select(lobe.active & !is_set, lobe.normal, first);
      is_set |= lobe.active;
    }
    return first;
  }
};

inline void Bsdf::add(const Lobe& lobe) {
  // Going just after the last lobe that shares a lane keeps each lane's order of addition the
  // same whatever its neighbours hold.
  std::size_t place = lobes.size();
  while (place > 0 && none(lobes[place - 1].active & lobe.active)) --place;
  if (place == lobes.size()) {
    lobes.push_back(lobe);
    return;
  }
  Lobe& shared = lobes[place];
  shared.active |= lobe.active;
  shared.normal = select(lobe.active, lobe.normal, shared.normal);
  shared.diffuse = select(lobe.active, lobe.diffuse, shared.diffuse);
  shared.specular = select(lobe.active, lobe.specular, shared.specular);
  shared.exponent = select(lobe.active, lobe.exponent, shared.exponent);
  shared.blinn = select(lobe.active, lobe.blinn, shared.blinn);
  shared.shines = shared.shines || lobe.shines;
}

}  // namespace veneer

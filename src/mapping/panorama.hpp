#pragma once

#include "mapping/mapper.hpp"

namespace veneer {

/// Directions as a panorama holds them, seen from inside: u = 0.5 + atan2(x, −z)/2π and
/// v = 0.5 + asin(y)/π.
DualVec panorama_coordinates(const DualVec& direction);

/// The inverse.
template <class T>
Vec<T> panorama_direction(const T& u, const T& v) {
  const T radius = sin_turns(v * 0.5f);
  return {-radius * sin_turns(u), -cos_turns(v * 0.5f), radius * cos_turns(u)};
}

const TexCoordMapper& panorama_mapper();

}  // namespace veneer

#include "bsdf/bsdf.hpp"

namespace veneer {

void Bsdf::add(const Lobe& lobe) {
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

#include "material/response.hpp"

namespace veneer {

void Response::add(const Layer& layer) {
  // Going just after the last layer that shares a lane keeps each lane's order of addition the
  // same whatever its neighbours hold.
  std::size_t place = layers.size();
  while (place > 0 && none(layers[place - 1].active & layer.active)) --place;
  if (place == layers.size()) {
    layers.push_back(layer);
    return;
  }
  Layer& shared = layers[place];
  shared.active |= layer.active;
  shared.normal = select(layer.active, layer.normal, shared.normal);
  shared.diffuse = select(layer.active, layer.diffuse, shared.diffuse);
  shared.specular = select(layer.active, layer.specular, shared.specular);
  shared.exponent = select(layer.active, layer.exponent, shared.exponent);
  shared.blinn = select(layer.active, layer.blinn, shared.blinn);
  shared.shines = shared.shines || layer.shines;
}

}  // namespace veneer

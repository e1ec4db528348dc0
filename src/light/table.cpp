#include "params/type.hpp"

namespace veneer {

template <>
const Types<Light>& types_of() {
  static const Types<Light> table{
      entry<Light, "point">(),        //
      entry<Light, "directional">(),  //
      entry<Light, "spot">(),         //
      entry<Light, "area">(),         //
      entry<Light, "environment">(),  //
      entry<Light, "sky">(),          //
  };
  return table;
}

}  // namespace veneer

#include "params/type.hpp"

namespace veneer {

template <>
const Types<Material>& types_of() {
  static const Types<Material> table{
      entry<Material, "lambertian">(),  //
      entry<Material, "phong">(),       //
  };
  return table;
}

}  // namespace veneer

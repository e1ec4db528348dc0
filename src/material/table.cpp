#include "params/type.hpp"

namespace veneer {

template <>
const Types<Material>& types_of() {
  static const Types<Material> table{
      entry<Material, "lambertian">(),  //
      entry<Material, "phong">(),       //
      entry<Material, "principled">(),  //
      entry<Material, "metal">(),       //
      entry<Material, "glass">(),       //
      entry<Material, "mirror">(),      //
      entry<Material, "pbr">(),         //
      entry<Material, "variant">(),     //
  };
  return table;
}

}  // namespace veneer

#include "params/type.hpp"

namespace veneer {

template <>
const Types<Shape>& types_of() {
  static const Types<Shape> table{
      entry<Shape, "sphere">(),    //
      entry<Shape, "plane">(),     //
      entry<Shape, "quad">(),      //
      entry<Shape, "triangle">(),  //
      entry<Shape, "box">(),       //
      entry<Shape, "cylinder">(),  //
      entry<Shape, "cone">(),      //
      entry<Shape, "disc">(),      //
      entry<Shape, "torus">(),     //
      entry<Shape, "lathe">(),     //
      entry<Shape, "prism">(),     //
      entry<Shape, "mesh">(),      //
  };
  return table;
}

}  // namespace veneer

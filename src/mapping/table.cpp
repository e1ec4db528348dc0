#include "params/type.hpp"

namespace veneer {

template <>
const Types<TexCoordMapper>& types_of() {
  static const Types<TexCoordMapper> table{
      entry<TexCoordMapper, "planar">(),       //
      entry<TexCoordMapper, "box">(),          //
      entry<TexCoordMapper, "board">(),        //
      entry<TexCoordMapper, "cylindrical">(),  //
      entry<TexCoordMapper, "spherical">(),    //
      entry<TexCoordMapper, "polar">(),        //
      entry<TexCoordMapper, "conical">(),      //
      entry<TexCoordMapper, "barycentric">(),  //
      entry<TexCoordMapper, "vertex">(),       //
  };
  return table;
}

}  // namespace veneer

#include "params/type.hpp"

namespace veneer {

template <>
const Types<Texture>& types_of() {
  static const Types<Texture> table{
      entry<Texture, "image">(),          //
      entry<Texture, "coordinates">(),    //
      entry<Texture, "vertex_colors">(),  //
      entry<Texture, "checker">(),        //
      entry<Texture, "tile">(),           //
      entry<Texture, "brick">(),          //
      entry<Texture, "stripes">(),        //
      entry<Texture, "hexagon">(),        //
      entry<Texture, "dots">(),           //
      entry<Texture, "planks">(),         //
      entry<Texture, "cell">(),           //
      entry<Texture, "gradient">(),       //
      entry<Texture, "noise">(),          //
      entry<Texture, "cells">(),          //
      entry<Texture, "marble">(),         //
      entry<Texture, "wood">(),           //
      entry<Texture, "granite">(),        //
      entry<Texture, "stucco">(),         //
      entry<Texture, "dents">(),          //
      entry<Texture, "clouds">(),         //
      entry<Texture, "flames">(),         //
      entry<Texture, "formula">(),        //
      entry<Texture, "mix">(),            //
      entry<Texture, "multiply">(),       //
      entry<Texture, "add">(),            //
      entry<Texture, "ramp">(),           //
      entry<Texture, "diamond">(),        //
      entry<Texture, "hex_tiling">(),     //
      entry<Texture, "triplanar">(),      //
  };
  return table;
}

}  // namespace veneer

#pragma once

#include "bsdf/bsdf.hpp"

namespace veneer {

/// The materials under a batch of rays, with every texture looked up. An integrator lights this
/// once, however many objects and materials the lanes met.
struct Response {
  Color albedo;
  Color emission;
  Color ambient;  ///< the share of the ambient light that it returns
  Bsdf bsdf;

  void clear() {
    albedo = emission = ambient = Color::all(0);
    bsdf.clear();
  }
};

}  // namespace veneer

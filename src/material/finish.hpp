#pragma once

#include "material/material.hpp"
#include "material/relief.hpp"

namespace veneer {

enum class Highlight { phong, blinn };

/// Every coefficient of the Phong model. With the defaults it is Lambertian.
struct Finish {
  Slot color;
  Slot ka{Vec3f::all(1)};
  Slot kd{Vec3f::all(1)};
  Slot emission{};
  Slot opacity{Vec3f::all(1)};
  std::optional<float> opacity_cutoff{};
  bool one_sided = false;
  Relief relief{};

  Slot ks{};
  Slot exponent{Vec3f::all(1)};
  Highlight highlight = Highlight::phong;
  Slot reflect{};
  Slot transmit{};
  Slot ior{Vec3f::all(1)};
  bool fresnel = false;
};

/// `type` is what `probe` calls it.
MaterialPtr material_with(Finish finish, std::string_view type);

Keys lambertian_keys();
Finish lambertian_finish(const Params& params);

}  // namespace veneer

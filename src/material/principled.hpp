#pragma once

#include "bsdf/principled.hpp"
#include "material/presence.hpp"
#include "material/relief.hpp"

namespace veneer {

/// Every coefficient of the principled model. `principled_keys` says what each one means.
struct PrincipledSlots {
  Slot color, metallic, roughness;
  Slot ior{Vec3f::all(1.5f)};
  Slot specular{Vec3f::all(1)};
  Slot specular_color{Vec3f::all(1)};
  Slot transmission{};
  Slot absorption{Vec3f::all(1)};
  Slot absorption_distance{Vec3f::all(1)};
  Glazing glazing = Glazing::solid;
  Slot clearcoat{};
  Slot clearcoat_roughness{};
  Slot anisotropy{};
  Slot anisotropy_rotation{};
  Slot occlusion{Vec3f::all(1)};
  Presence presence{};
  Relief relief{};
  Relief clearcoat_relief{};
};

/// `type` is what `probe` calls it.
MaterialPtr principled_with(PrincipledSlots slots, std::string_view type);

/// What sets `metal`, `glass` and `mirror` apart from `principled`, as JSON.
struct PrincipledDefaults {
  std::string_view color = "0.8";
  std::string_view metallic = "0";
  std::string_view roughness = "0.5";
  std::string_view transmission = "0";
};

Keys principled_keys(const PrincipledDefaults& defaults);
MaterialPtr make_principled(const Params& params);

}  // namespace veneer

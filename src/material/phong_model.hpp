#pragma once

#include "material/presence.hpp"
#include "material/relief.hpp"

namespace veneer {

enum class Highlight { phong, blinn };
enum class GlassShadow { full, tinted };

/// Every coefficient of the Phong model. With the defaults it is Lambertian.
template <class Value>
struct PhongCoefficients {
  Value color;
  Value ka{Vec3f::all(1)};
  Value kd{Vec3f::all(1)};
  PresenceOf<Value> presence{};

  Value ks{};
  Value exponent{Vec3f::all(1)};
  Highlight highlight = Highlight::phong;
  Value reflect{};
  Value transmit{};
  Value ior{Vec3f::all(1)};
  bool fresnel = false;
  GlassShadow shadow = GlassShadow::full;

  Relief relief{};
};

using PhongSlots = PhongCoefficients<Slot>;

/// `type` is what `probe` calls it.
MaterialPtr phong_material(PhongSlots slots, std::string_view type);

Keys lambertian_keys();
PhongSlots lambertian_slots(const Params& params);

}  // namespace veneer

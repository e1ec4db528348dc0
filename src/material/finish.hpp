#pragma once

#include "material/presence.hpp"
#include "material/relief.hpp"

namespace veneer {

enum class Highlight { phong, blinn };
enum class GlassShadow { full, tinted };

/// Every coefficient of the Phong model, which POV-Ray calls a finish. With the defaults it is
/// Lambertian.
template <class Value>
struct FinishOf {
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

using Finish = FinishOf<Slot>;

/// `type` is what `probe` calls it.
MaterialPtr material_with(Finish finish, std::string_view type);

Keys lambertian_keys();
Finish lambertian_finish(const Params& params);

}  // namespace veneer

#pragma once

#include "material/cut_out.hpp"
#include "material/material.hpp"

namespace veneer {

enum class EmissionSide { both, front };

/// A material with no texture may keep plain constants in place of slots.
inline Color evaluate(const Vec3f& constant, const Lookup& /*lookup*/) {
  return broadcast(constant);
}
inline Float evaluate_number(const Vec3f& constant, const Lookup& /*lookup*/) {
  return luminance(constant.x, constant.y, constant.z);
}

/// What every material has apart from how it scatters light: where it is cut away, and its glow.
template <class Value>
struct PresenceOf {
  Value emission{};
  EmissionSide emission_side = EmissionSide::both;
  Value opacity{Vec3f::all(1)};
  std::optional<float> opacity_cutoff{};
  bool one_sided = false;

  bool emits_behind() const { return emission_side == EmissionSide::both && !one_sided; }

  Float opacity_at(const Lookup& lookup, Mask from_behind) const {
    Float value = saturate(evaluate_number(opacity, lookup));
    if constexpr (std::same_as<Value, Slot>) {
      if (opacity_cutoff) value = share_above_cutoff(opacity, *opacity_cutoff, value, lookup);
    } else if (opacity_cutoff) {
      value = one_if(value >= *opacity_cutoff);
    }
    return select(from_behind & Mask(one_sided), 0.0f, value);
  }

  /// A colour's mean over the part of the footprint that is not cut away. The `ragged` lanes are
  /// those whose footprints are partly cut away.
  Color where_present(const Value& color, const Lookup& lookup, Mask ragged) const {
    if constexpr (std::same_as<Value, Slot>) {
      if (color.texture && opacity.texture && lookup.filter && any(ragged))
        return weighted_by_opacity(color, opacity, opacity_cutoff, lookup, ragged);
    }
    return evaluate(color, lookup);
  }

  /// The emission of the part that is not cut away.
  Color glow(const Lookup& lookup, Mask from_behind, Mask ragged = Mask(false)) const {
    return only(!(from_behind & Mask(!emits_behind())), where_present(emission, lookup, ragged));
  }

  /// Adds the holes to `bsdf`, and returns what is left of `share`.
  Float cut_out(const Lookup& lookup, const Incidence& incidence, Float share, Bsdf& bsdf) const {
    const Float solid = opacity_at(lookup, incidence.from_behind & incidence.is_sharp);
    bsdf.see_through += select(lookup.active, share * (1 - solid), 0.0f);
    return share * solid;
  }
};

using Presence = PresenceOf<Slot>;

Keys presence_keys();
Presence presence_in(const Params& params);
Material::Traits traits_of(const Presence& presence);

}  // namespace veneer

#pragma once

#include <vector>

#include "bsdf/microfacet_lobe.hpp"
#include "bsdf/phong_lobe.hpp"

namespace veneer {

/// How the surfaces under a batch of rays scatter light.
struct Bsdf {
  Color reflect;      ///< the share of the mirror ray
  Color transmit;     ///< the share of the refracted ray
  Color unbent;       ///< what passes through glass that does not refract, such as a sheet
  Float see_through;  ///< 1 − opacity

  // Where materials blend in one lane, the mirror and refracted rays follow the one that bounces
  // most.
  Vec3 normal;
  Float ior;  ///< beyond the surface, over that on the ray's side
  Float dominant_weight;

  /// Each material has one, even if it is black. A lane is in several only where materials blend.
  std::vector<PhongLobe> lobes;
  std::vector<MicrofacetLobe> microfacet_lobes;

  void clear() {
    reflect = transmit = unbent = normal = Color::all(0);
    see_through = 0;
    ior = 1;
    dominant_weight = -1;
    lobes.clear();
    microfacet_lobes.clear();
  }

  void add(const PhongLobe& lobe) { add_to(lobes, lobe); }
  void add_microfacets(const MicrofacetLobe& lobe) { add_to(microfacet_lobes, lobe); }

  /// Adds the shares of a smooth surface's mirror and refracted rays.
  void add_smooth(Mask active, const Color& mirrored, const Color& refracted,
                  const Vec3& its_normal, Float its_ior) {
    reflect += only(active, mirrored);
    transmit += only(active, refracted);
    const Float strength = largest(abs(mirrored) + abs(refracted));
    const Mask dominates = active & (strength > dominant_weight);
    dominant_weight = select(dominates, strength, dominant_weight);
    normal = select(dominates, its_normal, normal);
    ior = select(dominates, its_ior, ior);
  }

  /// The share of light that goes straight on.
  Color straight() const { return unbent + Color::all(see_through); }

  /// Roughly the share of light that it sends on, in all.
  Color albedo() const {
    Color sum = reflect + transmit + straight();
    for (const PhongLobe& lobe : lobes) sum += lobe.albedo();
    return sum;
  }

  /// Roughly the share that it reflects or refracts as glass does, or as a metal that shows an
  /// image.
  Float specular_albedo() const {
    Float sum = magnitude(reflect + transmit);
    for (const MicrofacetLobe& lobe : microfacet_lobes)
      sum += select(lobe.transmits() | (lobe.ggx.alpha_y < 0.25f), lobe.weight(), 0.0f);
    return sum;
  }

  /// Where light from this direction comes through rough glass, from the surface's far side.
  Mask takes_from_beyond(const Vec3& to_light) const {
    Mask beyond(false);
    for (const MicrofacetLobe& lobe : microfacet_lobes)
      beyond |= lobe.transmits() & (dot(lobe.frame.normal, to_light) < 0);
    return beyond;
  }

  /// The normal by which lights are chosen. It is that of each lane's first lobe, turned round for
  /// rough glass, which takes most of its light from beyond.
  Vec3 rough_normal() const {
    Vec3 first = Vec3::all(0);
    Mask is_set(false);
    for (const PhongLobe& lobe : lobes) {
      first = select(lobe.active & !is_set, lobe.normal, first);
      is_set |= lobe.active;
    }
    for (const MicrofacetLobe& lobe : microfacet_lobes)
      first = select(lobe.transmits() & (lobe.albedo > 0.75f), -lobe.frame.normal, first);
    return first;
  }

 private:
  template <class Kind>
  static void add_to(std::vector<Kind>& list, const Kind& lobe) {
    // Going just after the last lobe that shares a lane keeps each lane's order of addition the
    // same whatever its neighbours hold.
    std::size_t place = list.size();
    while (place > 0 && none(list[place - 1].active & lobe.active)) --place;
    if (place == list.size()) return list.push_back(lobe);
    list[place].merge(lobe);
  }
};

}  // namespace veneer

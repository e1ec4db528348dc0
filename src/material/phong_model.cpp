#include "material/phong_model.hpp"
#include "bsdf/optics.hpp"

namespace veneer {
namespace {

Material::Traits traits_of(const PhongSlots& f) {
  Material::Traits traits = traits_of(f.presence);
  traits |= f.relief.traits();
  const bool is_glass = !f.transmit.is(0);
  traits |= {.textured = has_texture(
                 {&f.color, &f.ka, &f.kd, &f.ks, &f.exponent, &f.reflect, &f.transmit, &f.ior}),
             .bounces = !f.reflect.is(0) || is_glass,
             .transmits = is_glass,
             .refracts = is_glass,
             .tints_shadows = is_glass && f.shadow == GlassShadow::tinted};
  return traits;
}

PhongCoefficients<Vec3f> constants_of(const PhongSlots& f) {
  const Presence& p = f.presence;
  return {f.color.constant,
          f.ka.constant,
          f.kd.constant,
          {p.emission.constant, p.emission_side, p.opacity.constant, p.opacity_cutoff, p.one_sided},
          f.ks.constant,
          f.exponent.constant,
          f.highlight,
          f.reflect.constant,
          f.transmit.constant,
          f.ior.constant,
          f.fresnel,
          f.shadow};
}

bool is_zero(const Slot& slot) { return slot.is(0); }
bool is_zero(const Vec3f& constant) { return constant == Vec3f::all(0); }

/// Its values are slots, or plain constants if it has no texture. Those fill a quarter of the
/// cache lines, which counts when every bounce meets another material.
template <class Value>
class PhongMaterial final : public Material {
 public:
  PhongMaterial(Traits traits, PhongCoefficients<Value> slots, std::string_view type)
      : Material(traits), shines_(!is_zero(slots.ks)), slots_(std::move(slots)), type_(type) {}

  void respond(const Lookup& lookup, const Incidence& incidence, const Portion& portion,
               Response& response) const override {
    if (!lookup.log) return add_terms(lookup, incidence, portion, response);
    Lookup logged = lookup;
    logged.log = lookup.log.step("material: {}", type_);
    add_terms(logged, incidence, portion, response);
  }

  Float opacity(const Lookup& lookup, Mask from_behind) const override {
    return slots_.presence.opacity_at(lookup, from_behind);
  }

  Color transmittance(const Lookup& lookup, const Incidence& incidence,
                      bool ignores_refraction) const override {
    if (!ignores_refraction) return Color::all(0);
    const Float cosine = abs(dot(incidence.normal, incidence.to_viewer));
    const Float reflectance =
        slots_.fresnel ? external_reflectance(cosine, ratio_of_indices(lookup, incidence)) : 0;
    return evaluate(slots_.transmit, lookup) * ((1 - reflectance) * opacity(lookup, Mask(false)));
  }

  Interior interior(const Lookup& lookup) const override { return {ior_at(lookup)}; }

  Color emission(const Lookup& lookup, Mask from_behind) const override {
    if (!traits().emits) return Color::all(0);
    return slots_.presence.glow(lookup, from_behind) * opacity(lookup, from_behind);
  }

  Float displacement(const Lookup& lookup) const override { return slots_.relief.height(lookup); }

 private:
  Float ior_at(const Lookup& lookup) const {
    return clamp(evaluate_number(slots_.ior, lookup), 1e-3f, 1e3f);
  }

  Float ratio_of_indices(const Lookup& lookup, const Incidence& incidence) const {
    const Float inside = ior_at(lookup);
    return select(incidence.from_behind, 1 / inside, inside) *
           incidence.medium_interface.other_ratio;
  }

  void add_terms(const Lookup& lookup, const Incidence& incidence, const Portion& portion,
                 Response& response) const {
    Mask active = lookup.active;
    Float share = portion.share;
    Mask ragged(false);
    if (traits().has_holes) {
      share = slots_.presence.cut_out(lookup, incidence, share, response.bsdf);
      active &= share > 0;
      if (none(active)) return;
      ragged = active & (share < 0.999f * portion.share);
    }

    const Color color = slots_.presence.where_present(slots_.color, lookup, ragged) * portion.tint;
    const Color albedo = color * share;
    response.albedo += only(active, albedo);
    response.ambient += only(active, albedo * evaluate(slots_.ka, lookup));
    if (traits().emits)
      response.emission +=
          only(active, slots_.presence.glow(lookup, incidence.from_behind, ragged) * share);
    PhongLobe lobe{incidence.normal,
                   albedo * evaluate(slots_.kd, lookup),
                   evaluate(slots_.ks, lookup) * share,
                   max(evaluate_number(slots_.exponent, lookup), 0),
                   active,
                   Mask(slots_.highlight == Highlight::blinn),
                   shines_};
    if (std::same_as<Value, Slot> && !slots_.relief.is_flat()) {
      lobe.normal = add_tilted(lobe, lookup.only_for(active), incidence, response.bsdf);
    } else {
      response.bsdf.add(lobe);
    }
    lookup.log.note("color", color).note("share", share).note("N", lobe.normal);
    if (traits().bounces)
      add_bounces(lookup.only_for(active), incidence, lobe.normal, share, response.bsdf);
  }

  /// Returns the mean normal.
  Vec3 add_tilted(PhongLobe lobe, const Lookup& lookup, const Incidence& incidence,
                  Bsdf& bsdf) const {
    const Relief::Tilt tilt = slots_.relief.tilt(
        lookup, incidence, shines_ ? std::optional(lobe.alpha2()) : std::nullopt);
    if (any(tilt.is_spread)) lobe.roughen(tilt.blur, incidence.to_viewer);
    tilt.for_each_normal(lobe.active, [&](const Vec3& normal, Mask its_lanes, float share) {
      bsdf.add({normal, lobe.diffuse * share, lobe.specular * share, lobe.exponent, its_lanes,
                lobe.blinn, lobe.shines});
    });
    return tilt.normal;
  }

  void add_bounces(const Lookup& lookup, const Incidence& incidence, const Vec3& normal,
                   Float share, Bsdf& bsdf) const {
    Color reflect = evaluate(slots_.reflect, lookup) * share;
    Color transmit = evaluate(slots_.transmit, lookup) * share;
    const Float ior = ratio_of_indices(lookup, incidence);
    const Float cosine = saturate(dot(normal, incidence.to_viewer));
    if (slots_.fresnel) {
      const Float reflectance = fresnel_reflectance(cosine, ior);
      reflect = max(reflect, transmit) * reflectance;
      transmit *= 1 - reflectance;
    } else {
      const Mask trapped = refracted_cosine2(cosine, ior) < 0;
      reflect += only(trapped, transmit);
      transmit = only(!trapped, transmit);
    }
    bsdf.add_smooth(lookup.active, reflect, transmit, normal, ior);
  }

  bool shines_;
  PhongCoefficients<Value> slots_;
  std::string_view type_;
};

}  // namespace

MaterialPtr phong_material(PhongSlots slots, std::string_view type) {
  const Material::Traits traits = traits_of(slots);
  if (traits.textured) return std::make_shared<PhongMaterial<Slot>>(traits, std::move(slots), type);
  return std::make_shared<PhongMaterial<Vec3f>>(traits, constants_of(slots), type);
}

}  // namespace veneer

#include "material/finish.hpp"
#include "bsdf/optics.hpp"

namespace veneer {
namespace {

Material::Traits traits_of(const Finish& f) {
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

FinishOf<Vec3f> constants_of(const Finish& f) {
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
class FinishedMaterial final : public Material {
 public:
  FinishedMaterial(Traits traits, FinishOf<Value> finish, std::string_view type)
      : Material(traits), shines_(!is_zero(finish.ks)), finish_(std::move(finish)), type_(type) {}

  void respond(const Lookup& lookup, const Incidence& incidence, const Portion& portion,
               Response& response) const override {
    if (!lookup.log) return add_terms(lookup, incidence, portion, response);
    Lookup logged = lookup;
    logged.log = lookup.log.step("material: {}", type_);
    add_terms(logged, incidence, portion, response);
  }

  Float opacity(const Lookup& lookup, Mask from_behind) const override {
    return finish_.presence.opacity_at(lookup, from_behind);
  }

  Color transmittance(const Lookup& lookup, const Incidence& incidence,
                      bool ignores_refraction) const override {
    if (!ignores_refraction) return Color::all(0);
    const Float cosine = abs(dot(incidence.normal, incidence.to_viewer));
    const Float reflectance =
        finish_.fresnel ? external_reflectance(cosine, ratio_of_indices(lookup, incidence)) : 0;
    return evaluate(finish_.transmit, lookup) * ((1 - reflectance) * opacity(lookup, Mask(false)));
  }

  Interior interior(const Lookup& lookup) const override { return {ior_at(lookup)}; }

  Color emission(const Lookup& lookup, Mask from_behind) const override {
    if (!traits().emits) return Color::all(0);
    return finish_.presence.glow(lookup, from_behind) * opacity(lookup, from_behind);
  }

  Float displacement(const Lookup& lookup) const override { return finish_.relief.height(lookup); }

 private:
  Float ior_at(const Lookup& lookup) const {
    return clamp(evaluate_number(finish_.ior, lookup), 1e-3f, 1e3f);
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
      share = finish_.presence.cut_out(lookup, incidence, share, response.bsdf);
      active &= share > 0;
      if (none(active)) return;
      ragged = active & (share < 0.999f * portion.share);
    }

    const Color color =
        finish_.presence.where_present(finish_.color, lookup, ragged) * portion.tint;
    const Color albedo = color * share;
    response.albedo += only(active, albedo);
    response.ambient += only(active, albedo * evaluate(finish_.ka, lookup));
    if (traits().emits)
      response.emission +=
          only(active, finish_.presence.glow(lookup, incidence.from_behind, ragged) * share);
    Lobe lobe{incidence.normal,
              albedo * evaluate(finish_.kd, lookup),
              evaluate(finish_.ks, lookup) * share,
              max(evaluate_number(finish_.exponent, lookup), 0),
              active,
              Mask(finish_.highlight == Highlight::blinn),
              shines_};
    if (std::same_as<Value, Slot> && !finish_.relief.is_flat()) {
      lobe.normal = add_tilted(lobe, lookup.only_for(active), incidence, response.bsdf);
    } else {
      response.bsdf.add(lobe);
    }
    lookup.log.note("color", color).note("share", share).note("N", lobe.normal);
    if (traits().bounces)
      add_bounces(lookup.only_for(active), incidence, lobe.normal, share, response.bsdf);
  }

  /// Returns the mean normal.
  Vec3 add_tilted(Lobe lobe, const Lookup& lookup, const Incidence& incidence, Bsdf& bsdf) const {
    const Relief::Tilt tilt = finish_.relief.tilt(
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
    Color reflect = evaluate(finish_.reflect, lookup) * share;
    Color transmit = evaluate(finish_.transmit, lookup) * share;
    const Float ior = ratio_of_indices(lookup, incidence);
    const Float cosine = saturate(dot(normal, incidence.to_viewer));
    if (finish_.fresnel) {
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
  FinishOf<Value> finish_;
  std::string_view type_;
};

}  // namespace

MaterialPtr material_with(Finish finish, std::string_view type) {
  const Material::Traits traits = traits_of(finish);
  if (traits.textured)
    return std::make_shared<FinishedMaterial<Slot>>(traits, std::move(finish), type);
  return std::make_shared<FinishedMaterial<Vec3f>>(traits, constants_of(finish), type);
}

}  // namespace veneer

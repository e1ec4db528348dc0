#include "material/finish.hpp"
#include "bsdf/optics.hpp"

namespace veneer {
namespace {

Material::Traits traits_of(const Finish& f) {
  const auto slots = {&f.color, &f.ka,       &f.kd,      &f.emission, &f.opacity,
                      &f.ks,    &f.exponent, &f.reflect, &f.transmit, &f.ior};
  return {
      .textured =
          !f.relief.is_flat() ||
          std::ranges::any_of(slots, [](const Slot* slot) { return slot->texture != nullptr; }),
      .bounces = !f.reflect.is(0) || !f.transmit.is(0),
      .has_holes = !f.opacity.is(1) || f.one_sided,
      .emits = !f.emission.is(0),
      .emits_behind = !f.emission.is(0) && f.emission_side == EmissionSide::both && !f.one_sided};
}

FinishOf<Vec3f> constants_of(const Finish& f) {
  return {f.color.constant,    f.ka.constant,       f.kd.constant,    f.emission.constant,
          f.emission_side,     f.opacity.constant,  f.opacity_cutoff, f.one_sided,
          f.ks.constant,       f.exponent.constant, f.highlight,      f.reflect.constant,
          f.transmit.constant, f.ior.constant,      f.fresnel};
}

bool is_zero(const Slot& slot) { return slot.is(0); }
bool is_zero(const Vec3f& constant) { return constant == Vec3f::all(0); }

Color evaluate(const Vec3f& constant, const Lookup& /*lookup*/) { return broadcast(constant); }
Float evaluate_number(const Vec3f& constant, const Lookup& /*lookup*/) {
  return luminance(constant.x, constant.y, constant.z);
}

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
    const Float value = saturate(evaluate_number(finish_.opacity, lookup));
    return select(from_behind & Mask(finish_.one_sided), 0.0f,
                  finish_.opacity_cutoff ? one_if(value >= *finish_.opacity_cutoff) : value);
  }

  Color emission(const Lookup& lookup, Mask from_behind) const override {
    if (!traits().emits) return Color::all(0);
    return glow(lookup, from_behind) * opacity(lookup, from_behind);
  }

 private:
  Color glow(const Lookup& lookup, Mask from_behind) const {
    const Mask is_dark = from_behind & Mask(!traits().emits_behind);
    return only(!is_dark, evaluate(finish_.emission, lookup));
  }

  void add_terms(const Lookup& lookup, const Incidence& incidence, const Portion& portion,
                 Response& response) const {
    Mask active = lookup.active;
    Float share = portion.share;
    if (traits().has_holes) {
      const Float solid = opacity(lookup, incidence.from_behind & incidence.culls_backs);
      response.bsdf.see_through += select(active, share * (1 - solid), 0.0f);
      share *= solid;
      active &= share > 0;
      if (none(active)) return;
    }

    const Color color = evaluate(finish_.color, lookup) * portion.tint;
    const Color albedo = color * share;
    const bool is_flat = std::same_as<Value, Vec3f> || finish_.relief.is_flat();
    const Vec3 normal = is_flat ? incidence.normal : tilted_normal(lookup, incidence);
    response.albedo += only(active, albedo);
    response.ambient += only(active, albedo * evaluate(finish_.ka, lookup));
    if (traits().emits)
      response.emission += only(active, glow(lookup, incidence.from_behind) * share);
    response.bsdf.add({normal, albedo * evaluate(finish_.kd, lookup),
                       evaluate(finish_.ks, lookup) * share,
                       max(evaluate_number(finish_.exponent, lookup), 0), active,
                       Mask(finish_.highlight == Highlight::blinn), shines_});
    lookup.log.note("color", color).note("share", share).note("N", normal);
    if (traits().bounces)
      add_bounces(lookup.only_for(active), incidence, normal, share, response.bsdf);
  }

  Vec3 tilted_normal(const Lookup& lookup, const Incidence& incidence) const {
    const Vec3 front = incidence.to_object->transposed(finish_.relief.normal(lookup));
    return normalize_or(select(incidence.from_behind, -front, front), incidence.normal);
  }

  void add_bounces(const Lookup& lookup, const Incidence& incidence, const Vec3& normal,
                   Float share, Bsdf& bsdf) const {
    Color reflect = evaluate(finish_.reflect, lookup) * share;
    Color transmit = evaluate(finish_.transmit, lookup) * share;
    const Float inside = clamp(evaluate_number(finish_.ior, lookup), 1e-3f, 1e3f);
    const Float ior = select(incidence.from_behind, 1 / inside, inside);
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
    bsdf.reflect += only(lookup.active, reflect);
    bsdf.transmit += only(lookup.active, transmit);

    const Float strength = largest(abs(reflect) + abs(transmit));
    const Mask dominates = lookup.active & (strength > bsdf.dominant_weight);
    bsdf.dominant_weight = select(dominates, strength, bsdf.dominant_weight);
    bsdf.normal = select(dominates, normal, bsdf.normal);
    bsdf.ior = select(dominates, ior, bsdf.ior);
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

#include "material/principled.hpp"
#include "texture/tangent_frame.hpp"

namespace veneer {
namespace {

constexpr float least_ior = 0.1f;
constexpr float most_ior = 10;
/// From here on, a highlight is so wide that bumps which are too fine to see hardly change it.
constexpr float dull_roughness = 0.55f;

Material::Traits traits_of(const PrincipledSlots& s) {
  const bool is_glass = !s.transmission.is(0) && !s.metallic.is(1);
  const bool is_solid = is_glass && s.glazing == Glazing::solid;
  Material::Traits traits = traits_of(s.presence);
  traits |= s.relief.traits();
  // The direction of anisotropy comes from the surface's coordinates.
  traits |= {.textured = !s.clearcoat_relief.is_flat() || !s.anisotropy.is(0) ||
                         has_texture({&s.color, &s.metallic, &s.roughness, &s.ior, &s.specular,
                                      &s.specular_color, &s.transmission, &s.absorption,
                                      &s.absorption_distance, &s.clearcoat, &s.clearcoat_roughness,
                                      &s.occlusion}),
             .bounces = true,
             .is_physical = true,
             .transmits = is_glass,
             .refracts = is_solid,
             .is_physical_glass = is_glass,
             .is_medium = is_solid,
             .tints_shadows = is_glass};
  return traits;
}

class Principled final : public Material {
 public:
  Principled(PrincipledSlots slots, std::string_view type)
      : Material(traits_of(slots)), slots_(std::move(slots)), type_(type) {}

  void respond(const Lookup& outer, const Incidence& incidence, const Portion& portion,
               Response& response) const override {
    Lookup lookup = outer;
    lookup.log = outer.log.step("material: {}", type_);
    Float share = portion.share;
    if (traits().has_holes)
      share = slots_.presence.cut_out(lookup, incidence, share, response.bsdf);
    lookup.active &= share > 0;
    const Mask ragged = lookup.active & (share < 0.999f * portion.share);
    if (traits().emits)
      response.emission +=
          only(lookup.active, slots_.presence.glow(lookup, incidence.from_behind, ragged) * share);
    if (const Mask is_hidden = lookup.active & hidden(incidence); any(is_hidden)) {
      response.bsdf.unbent += only(is_hidden, Color::all(share));
      lookup.active &= !is_hidden;
      lookup.log.note("no boundary", "it lies within other glass, which takes its place");
    }
    if (none(lookup.active)) return;

    PrincipledBsdf surface = bsdf_at(lookup, incidence, ragged);
    surface.color *= portion.tint;
    SurfaceDirections directions = plain_directions(incidence);
    if (!slots_.clearcoat_relief.is_flat())
      directions.normal = slots_.clearcoat_relief.tilt(lookup, incidence).normal;
    if (!slots_.anisotropy.is(0)) directions.tangent = tangent(lookup, incidence);
    const Float beneath = surface.add_clearcoat(response.bsdf, directions, share, lookup.active);
    const Color diffuse =
        slots_.relief.is_flat()
            ? surface.add_base(response.bsdf, directions, beneath, lookup.active)
            : add_tilted_base(surface, directions, beneath, lookup, incidence, response.bsdf);
    response.albedo += only(lookup.active, surface.color * share);
    response.ambient +=
        only(lookup.active, surface.ambient_albedo() *
                                (share * saturate(evaluate_number(slots_.occlusion, lookup))));

    lookup.log.note("color", surface.color).note("metallic", surface.metallic);
    lookup.log.note("roughness", surface.roughness).note("transmission", surface.transmission);
    lookup.log.note("ratio of indices", surface.ior).note("diffuse colour", diffuse);
    lookup.log.note("share", share).note("N", directions.tilted_normal);
  }

  Float opacity(const Lookup& lookup, Mask from_behind) const override {
    return slots_.presence.opacity_at(lookup, from_behind);
  }

  Color transmittance(const Lookup& lookup, const Incidence& incidence,
                      bool ignores_refraction) const override {
    const Color passed =
        bsdf_at(lookup, incidence)
            .transmittance(plain_directions(incidence), ignores_refraction, lookup.active);
    return select(hidden(incidence), Color::all(1), passed) * opacity(lookup, Mask(false));
  }

  Interior interior(const Lookup& lookup) const override {
    if (slots_.absorption.is(1)) return {ior_at(lookup)};
    const Color left = evaluate(slots_.absorption, lookup);
    const Float distance =
        clamp(evaluate_number(slots_.absorption_distance, lookup), 1e-20f, infinity);
    const Float per_distance = opacity(lookup, Mask(false)) / distance;
    const auto halvings = [&](Float channel) {
      return -log2(clamp(channel, 1e-9f, 1)) * per_distance;
    };
    return {ior_at(lookup), {halvings(left.x), halvings(left.y), halvings(left.z)}};
  }

  Color emission(const Lookup& lookup, Mask from_behind) const override {
    if (!traits().emits) return Color::all(0);
    return slots_.presence.glow(lookup, from_behind) * opacity(lookup, from_behind);
  }

  Float displacement(const Lookup& lookup) const override { return slots_.relief.height(lookup); }

 private:
  static SurfaceDirections plain_directions(const Incidence& incidence) {
    return {incidence.to_viewer, incidence.face_normal, incidence.normal, incidence.normal,
            Vec3::all(0)};
  }

  /// Returns its diffuse colour, and leaves the mean normal in `directions`.
  Color add_tilted_base(PrincipledBsdf surface, SurfaceDirections& directions, Float share,
                        const Lookup& lookup, const Incidence& incidence, Bsdf& bsdf) const {
    const Float alpha2 = square(square(surface.roughness));
    const Relief::Tilt tilt = slots_.relief.tilt(
        lookup, incidence, select(surface.roughness < dull_roughness, alpha2, infinity));
    // At a grazing view, a wider lobe would be brighter than the bumps that it stands for.
    const Float blur = tilt.blur * saturate(dot(incidence.normal, incidence.to_viewer));
    surface.roughness =
        select(tilt.is_spread, min(sqrt(sqrt(alpha2 + blur)), 1), surface.roughness);
    Color diffuse = Color::all(0);
    tilt.for_each_normal(lookup.active, [&](const Vec3& normal, Mask its_lanes, float its_share) {
      directions.tilted_normal = normal;
      diffuse += only(its_lanes, surface.add_base(bsdf, directions, share * its_share, its_lanes));
    });
    directions.tilted_normal = tilt.normal;
    return diffuse;
  }

  Mask hidden(const Incidence& incidence) const {
    return incidence.medium_interface.is_hidden & Mask(traits().is_medium);
  }

  Float ior_at(const Lookup& lookup) const {
    return clamp(evaluate_number(slots_.ior, lookup), least_ior, most_ior);
  }

  PrincipledBsdf bsdf_at(const Lookup& lookup, const Incidence& incidence,
                         Mask ragged = Mask(false)) const {
    const auto fraction = [&](const Slot& slot) { return saturate(evaluate_number(slot, lookup)); };
    const Float inside = ior_at(lookup);
    const Float outside = incidence.medium_interface.outer_ior;
    const Mask leaves = incidence.medium_interface.leaves & Mask(traits().is_medium);
    return {
        .color = max(slots_.presence.where_present(slots_.color, lookup, ragged), Color::all(0)),
        .metallic = fraction(slots_.metallic),
        .roughness = fraction(slots_.roughness),
        .anisotropy = fraction(slots_.anisotropy),
        .transmission = fraction(slots_.transmission),
        .ior = select(leaves, outside / inside, inside / outside),
        .clearcoat = select(leaves, 0.0f, fraction(slots_.clearcoat)),
        .clearcoat_roughness = fraction(slots_.clearcoat_roughness),
        .glazing = slots_.glazing,
        .specular = fraction(slots_.specular),
        .specular_color = max(evaluate(slots_.specular_color, lookup), Color::all(0))};
  }

  Vec3 tangent(const Lookup& lookup, const Incidence& incidence) const {
    const Float turns = evaluate_number(slots_.anisotropy_rotation, lookup) * (1 / 360.0f);
    // The direction across the tangent goes to world space as a normal does.
    const std::optional<TangentFrame> given = TangentFrame::of_vertices(lookup);
    const Vec3 across =
        (given ? *given : TangentFrame(lookup)).to_object({-sin_turns(turns), cos_turns(turns), 0});
    return cross(incidence.to_object->transposed(across), incidence.normal);
  }

  PrincipledSlots slots_;
  std::string_view type_;
};

}  // namespace

Keys principled_keys(const PrincipledDefaults& defaults) {
  return Keys{
             {"color", Kind::texture, defaults.color,
              "the base colour: the diffuse colour of a dielectric, the reflectance of a metal, or "
              "the tint of light that passes through glass"},
             {"metallic", Kind::data, defaults.metallic,
              "0 for a dielectric, such as plastic or glass, and 1 for a metal", zero_to_one},
             {"roughness", Kind::data, defaults.roughness,
              "0 is polished, and larger values blur reflection and refraction", zero_to_one},
             {"ior", Kind::data, "1.5",
              "the material's absolute index of refraction, which also sets how much a dielectric "
              "reflects",
              from_to(0.1, most_ior)},
             {"specular", Kind::data, "1",
              "multiplies the specular reflection of an opaque dielectric; 0 is matte",
              zero_to_one},
             {"specular_color", Kind::texture, "1",
              "tints an opaque dielectric's specular reflection at normal incidence; at grazing "
              "angles it stays white",
              not_negative},
             {"transmission", Kind::data, defaults.transmission,
              "how much of a dielectric is glass: 0 is opaque, and 1 is glass with no diffuse "
              "reflection",
              zero_to_one},
             {"absorption", Kind::texture, "1",
              "the colour that white light becomes after travelling `absorption_distance` inside "
              "the glass",
              zero_to_one},
             {"absorption_distance", Kind::data, "1",
              "the distance inside the glass, in scene units, over which white light becomes "
              "`absorption`",
              positive},
             {"thin", Kind::flag, "false",
              "treat the glass as a thin sheet with no inside, so that light is neither bent nor "
              "absorbed"},
             {"clearcoat", Kind::data, "0",
              "the strength of a clear layer of varnish on top, which bump and normal maps do not "
              "affect",
              zero_to_one},
             {"clearcoat_roughness", Kind::data, "0.1", "the roughness of the clearcoat",
              zero_to_one},
             {"anisotropy", Kind::data, "0",
              "how much reflections are stretched along the u direction of the object's mapping, "
              "as on metal that was brushed along v",
              zero_to_one},
             {"anisotropy_rotation", Kind::data, "0",
              "rotates the direction of `anisotropy` from u toward v, in degrees"},
             {"occlusion", Kind::data, "1",
              "baked ambient occlusion: the fraction of the scene's `ambient` light that reaches "
              "the surface",
              zero_to_one},
         } +
         presence_keys() + Relief::keys();
}

MaterialPtr principled_with(PrincipledSlots slots, std::string_view type) {
  return std::make_shared<Principled>(std::move(slots), type);
}

MaterialPtr make_principled(const Params& params) {
  return principled_with({.color = params.slot("color"),
                          .metallic = params.slot("metallic"),
                          .roughness = params.slot("roughness"),
                          .ior = params.slot("ior"),
                          .specular = params.slot("specular"),
                          .specular_color = params.slot("specular_color"),
                          .transmission = params.slot("transmission"),
                          .absorption = params.slot("absorption"),
                          .absorption_distance = params.slot("absorption_distance"),
                          .glazing = params.flag("thin") ? Glazing::sheet : Glazing::solid,
                          .clearcoat = params.slot("clearcoat"),
                          .clearcoat_roughness = params.slot("clearcoat_roughness"),
                          .anisotropy = params.slot("anisotropy"),
                          .anisotropy_rotation = params.slot("anisotropy_rotation"),
                          .occlusion = params.slot("occlusion"),
                          .presence = presence_in(params),
                          .relief = Relief::from(params)},
                         params.type());
}

template <>
Type<Material> declare<Material, "principled">() {
  return {make_principled,
          {.summary = "A physically based surface, with glTF's metal-roughness model. It can be "
                      "plastic, paint, metal, glass, or any mixture of them.",
           .formula = "specular f = F·D·G/(4(N·L)(N·V)), with GGX's D and α = roughness²",
           .example = R"({"type": "principled", "color": {"type": "wood"}, "clearcoat": 1})",
           .keys = principled_keys({})}};
}

}  // namespace veneer

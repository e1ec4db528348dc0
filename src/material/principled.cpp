#include "material/principled.hpp"
#include "bsdf/principled.hpp"
#include "material/presence.hpp"
#include "material/relief.hpp"
#include "texture/tangent_frame.hpp"

namespace veneer {
namespace {

constexpr float least_ior = 0.1f;
constexpr float most_ior = 10;

class Principled final : public Material {
 public:
  explicit Principled(const Params& params)
      : Material(traits_in(params)),
        color_(params.slot("color")),
        metallic_(params.slot("metallic")),
        roughness_(params.slot("roughness")),
        ior_(params.slot("ior")),
        transmission_(params.slot("transmission")),
        absorption_(params.slot("absorption")),
        absorption_distance_(params.slot("absorption_distance")),
        clearcoat_(params.slot("clearcoat")),
        clearcoat_roughness_(params.slot("clearcoat_roughness")),
        anisotropy_(params.slot("anisotropy")),
        anisotropy_rotation_(params.slot("anisotropy_rotation")),
        is_thin_(params.flag("thin")),
        presence_(presence_in(params)),
        relief_(Relief::from(params)),
        type_(params.type()) {}

  void respond(const Lookup& outer, const Incidence& incidence, const Portion& portion,
               Response& response) const override {
    Lookup lookup = outer;
    lookup.log = outer.log.step("material: {}", type_);
    Float share = portion.share;
    if (traits().has_holes) share = presence_.cut_out(lookup, incidence, share, response.bsdf);
    lookup.active &= share > 0;
    if (traits().emits)
      response.emission +=
          only(lookup.active, presence_.glow(lookup, incidence.from_behind) * share);
    if (const Mask is_hidden = lookup.active & hidden(incidence); any(is_hidden)) {
      response.bsdf.unbent += only(is_hidden, Color::all(share));
      lookup.active &= !is_hidden;
      lookup.log.note("no boundary", "it lies within other glass, which takes its place");
    }
    if (none(lookup.active)) return;

    PrincipledBsdf surface = bsdf_at(lookup, incidence);
    surface.color *= portion.tint;
    SurfaceDirections directions = plain_directions(incidence);
    if (!relief_.is_flat()) directions.tilted_normal = relief_.normal(lookup, incidence);
    if (!anisotropy_.is(0)) directions.tangent = tangent(lookup, incidence);
    const Color diffuse = surface.add_to(response.bsdf, directions, share, lookup.active);
    response.albedo += only(lookup.active, surface.color * share);
    response.ambient += only(lookup.active, diffuse);

    lookup.log.note("color", surface.color).note("metallic", surface.metallic);
    lookup.log.note("roughness", surface.roughness).note("transmission", surface.transmission);
    lookup.log.note("ratio of indices", surface.ior).note("diffuse colour", diffuse);
    lookup.log.note("share", share).note("N", directions.tilted_normal);
  }

  Float opacity(const Lookup& lookup, Mask from_behind) const override {
    return presence_.opacity_at(lookup, from_behind);
  }

  Color transmittance(const Lookup& lookup, const Incidence& incidence,
                      bool ignores_refraction) const override {
    const Color passed =
        bsdf_at(lookup, incidence)
            .transmittance(plain_directions(incidence), ignores_refraction, lookup.active);
    return select(hidden(incidence), Color::all(1), passed) * opacity(lookup, Mask(false));
  }

  Interior interior(const Lookup& lookup) const override {
    if (absorption_.is(1)) return {ior_at(lookup)};
    const Color left = evaluate(absorption_, lookup);
    const Float distance = clamp(evaluate_number(absorption_distance_, lookup), 1e-20f, infinity);
    const auto halvings = [&](Float channel) { return -log2(clamp(channel, 1e-9f, 1)) / distance; };
    return {ior_at(lookup), {halvings(left.x), halvings(left.y), halvings(left.z)}};
  }

  Color emission(const Lookup& lookup, Mask from_behind) const override {
    if (!traits().emits) return Color::all(0);
    return presence_.glow(lookup, from_behind) * opacity(lookup, from_behind);
  }

 private:
  static Traits traits_in(const Params& params) {
    const bool is_glass = !params.slot("transmission").is(0) && !params.slot("metallic").is(1);
    const bool is_solid = is_glass && !params.flag("thin");
    Traits traits = traits_of(presence_in(params));
    // The direction of anisotropy comes from the surface's coordinates.
    traits |= {.textured = params.has_texture() || !Relief::from(params).is_flat() ||
                           !params.slot("anisotropy").is(0),
               .bounces = true,
               .is_physical = true,
               .transmits = is_glass,
               .refracts = is_solid,
               .is_medium = is_solid,
               .tints_shadows = is_glass};
    return traits;
  }

  static SurfaceDirections plain_directions(const Incidence& incidence) {
    return {incidence.to_viewer, incidence.face_normal, incidence.normal, incidence.normal,
            Vec3::all(0)};
  }

  Mask hidden(const Incidence& incidence) const {
    return incidence.adjoining.is_hidden & Mask(traits().is_medium);
  }

  Float ior_at(const Lookup& lookup) const {
    return clamp(evaluate_number(ior_, lookup), least_ior, most_ior);
  }

  PrincipledBsdf bsdf_at(const Lookup& lookup, const Incidence& incidence) const {
    const auto fraction = [&](const Slot& slot) { return saturate(evaluate_number(slot, lookup)); };
    const Float inside = ior_at(lookup);
    const Float outside = incidence.adjoining.outer_ior;
    const Mask leaves = incidence.from_behind & Mask(traits().is_medium);
    return {.color = max(evaluate(color_, lookup), Color::all(0)),
            .metallic = fraction(metallic_),
            .roughness = fraction(roughness_),
            .anisotropy = fraction(anisotropy_),
            .transmission = fraction(transmission_),
            .ior = select(leaves, outside / inside, inside / outside),
            .clearcoat = fraction(clearcoat_),
            .clearcoat_roughness = fraction(clearcoat_roughness_),
            .is_thin = is_thin_};
  }

  Vec3 tangent(const Lookup& lookup, const Incidence& incidence) const {
    const Float turns = evaluate_number(anisotropy_rotation_, lookup) * (1 / 360.0f);
    // The direction across the tangent goes to world space as a normal does.
    const Vec3 across = TangentFrame(lookup).to_object({-sin_turns(turns), cos_turns(turns), 0});
    return cross(incidence.to_object->transposed(across), incidence.normal);
  }

  Slot color_, metallic_, roughness_, ior_;
  Slot transmission_, absorption_, absorption_distance_;
  Slot clearcoat_, clearcoat_roughness_, anisotropy_, anisotropy_rotation_;
  bool is_thin_;
  Presence presence_;
  Relief relief_;
  std::string_view type_;
};

}  // namespace

Keys principled_keys(const PrincipledDefaults& defaults) {
  return Keys{
             {"color", Kind::texture, defaults.color,
              "the colour of the diffuse light, of a metal's reflection, or of the light that "
              "crosses the surface"},
             {"metallic", Kind::data, defaults.metallic,
              "0 for a dielectric, such as plastic or glass, and 1 for a metal", zero_to_one},
             {"roughness", Kind::data, defaults.roughness,
              "0 is polished, and more blurs reflection and refraction", zero_to_one},
             {"ior", Kind::data, "1.5",
              "the substance's own index of refraction, which also sets how much a dielectric "
              "reflects",
              from_to(0.1, most_ior)},
             {"transmission", Kind::data, defaults.transmission,
              "1 makes a dielectric glass, with no diffuse light", zero_to_one},
             {"absorption", Kind::texture, "1",
              "the colour that is left of white light after `absorption_distance` inside it",
              zero_to_one},
             {"absorption_distance", Kind::data, "1", "in the scene's units", positive},
             {"thin", Kind::flag, "false",
              "it is a sheet with no inside, so light is neither bent nor absorbed"},
             {"clearcoat", Kind::data, "0", "1 adds a layer of varnish, which bumps do not tilt",
              zero_to_one},
             {"clearcoat_roughness", Kind::data, "0.1", "the roughness of that layer", zero_to_one},
             {"anisotropy", Kind::data, "0",
              "stretches reflections along the u of the object's mapping, as on metal that was "
              "brushed along v",
              zero_to_one},
             {"anisotropy_rotation", Kind::data, "0",
              "degrees by which that direction turns from u toward v"},
         } +
         presence_keys() + Relief::keys();
}

MaterialPtr make_principled(const Params& params) { return std::make_shared<Principled>(params); }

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

#include "material/phong_model.hpp"

namespace veneer {
namespace {

MaterialPtr make_phong(const Params& params) {
  PhongSlots slots = lambertian_slots(params);
  slots.ks = params.slot("ks");
  slots.exponent = params.slot("exponent");
  slots.highlight = params.chosen<Highlight>("highlight");
  slots.reflect = params.slot("reflect");
  slots.transmit = params.slot("transmit");
  slots.ior = params.slot("ior");
  slots.fresnel = params.flag("fresnel");
  slots.shadow = params.chosen<GlassShadow>("shadow");
  return phong_material(std::move(slots), params.type());
}

}  // namespace

template <>
Type<Material> declare<Material, "phong">() {
  return {
      make_phong,
      {.summary = "A surface with highlights, which may also be a mirror or glass.",
       .formula = "lambertian + Σ ks·C·max(0, h)^exponent + reflect·(mirror ray) + "
                  "transmit·(refracted ray)",
       .example = R"({"type": "phong", "color": {"type": "marble", "preset": "verde"}, )"
                  R"("ks": 0.6, "exponent": 120})",
       .keys =
           lambertian_keys() +
           Keys{
               {"ks", Kind::texture, "0.3", "the specular coefficient: the strength of highlights"},
               {"exponent", Kind::texture, "40",
                "the specular exponent; larger values make highlights smaller", not_negative},
               choice(
                   "highlight", R"("phong")",
                   "the highlight model: h in the formula is R·V for `phong` and N·H for `blinn`",
                   {"phong", "blinn"}),
               {"reflect", Kind::texture, "0", "the weight of the mirror reflection"},
               {"transmit", Kind::texture, "0",
                "the weight of the refracted ray; under total internal reflection it is added to "
                "`reflect`"},
               {"ior", Kind::texture, "1.5",
                "the index of refraction behind the surface divided by the one in front; for an "
                "air bubble in glass it is 1/1.5",
                from_to(0.001, 1000)},
               {"fresnel", Kind::flag, "false",
                "weight the two rays by the Fresnel reflectance F: the reflection by "
                "F·max(reflect, transmit), and the refraction by (1 − F)·transmit"},
               choice("shadow", R"("full")",
                      "the shadow that it casts: `full` blocks all light, and `tinted` lets light "
                      "pass straight through, multiplied by `transmit`",
                      {"full", "tinted"}),
           }}};
}

}  // namespace veneer

#include "material/finish.hpp"

namespace veneer {
namespace {

MaterialPtr make_phong(const Params& params) {
  Finish finish = lambertian_finish(params);
  finish.ks = params.slot("ks");
  finish.exponent = params.slot("exponent");
  finish.highlight = params.chosen<Highlight>("highlight");
  finish.reflect = params.slot("reflect");
  finish.transmit = params.slot("transmit");
  finish.ior = params.slot("ior");
  finish.fresnel = params.flag("fresnel");
  finish.shadow = params.chosen<GlassShadow>("shadow");
  return material_with(std::move(finish), params.type());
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
               {"ks", Kind::texture, "0.3", "the strength of highlights"},
               {"exponent", Kind::texture, "40", "more makes highlights smaller", not_negative},
               choice("highlight", R"("phong")", "h is R·V for `phong` and N·H for `blinn`",
                      {"phong", "blinn"}),
               {"reflect", Kind::texture, "0", "the share of the mirror ray"},
               {"transmit", Kind::texture, "0",
                "the share of the refracted ray; past the critical angle it goes to the mirror "
                "ray"},
               {"ior", Kind::texture, "1.5",
                "the index of refraction behind the surface, over that in front; a bubble in glass "
                "has 1/1.5",
                from_to(0.001, 1000)},
               {"fresnel", Kind::flag, "false",
                "with Fresnel's reflectance F, the shares become F·max(reflect, transmit) and "
                "(1 − F)·transmit"},
               choice(
                   "shadow", R"("full")",
                   "with `tinted`, lights shine through it as `transmit` allows, without bending",
                   {"full", "tinted"}),
           }}};
}

}  // namespace veneer

#include "material/phong_model.hpp"

namespace veneer {

Keys lambertian_keys() {
  return Keys{
             {"color", Kind::texture, "0.8", "the surface's colour"},
             {"ka", Kind::texture, "1",
              "the ambient coefficient: how much of the scene's `ambient` light it reflects"},
             {"kd", Kind::texture, "1",
              "the diffuse coefficient: how much of each light it scatters"},
         } +
         presence_keys() + Relief::keys();
}

PhongSlots lambertian_slots(const Params& params) {
  return {.color = params.slot("color"),
          .ka = params.slot("ka"),
          .kd = params.slot("kd"),
          .presence = presence_in(params),
          .relief = Relief::from(params)};
}

template <>
Type<Material> declare<Material, "lambertian">() {
  return {
      [](const Params& params) { return phong_material(lambertian_slots(params), params.type()); },
      {.summary = "A matte surface.",
       .formula = "emission + color·(ka·ambient + Σ kd·C·(N·L))",
       .example = R"({"type": "lambertian", "color": "#d9cdb4", "bump": {"type": "stucco"}, )"
                  R"("bump_height": 0.03})",
       .keys = lambertian_keys()}};
}

}  // namespace veneer

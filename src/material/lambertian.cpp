#include "material/finish.hpp"

namespace veneer {

Keys lambertian_keys() {
  return {
      {"color", Kind::texture, "0.8", "the surface's colour"},
      {"ka", Kind::texture, "1", "how much of the ambient light it returns"},
      {"kd", Kind::texture, "1", "how much of each light it scatters"},
      {"emission", Kind::texture, "0",
       "light of its own, which under `path` also lights the scene"},
      choice("emission_side", R"("both")", "the sides that glow; a solid's front is its outside",
             {"both", "front"}),
      {"opacity", Kind::data, "1", "0 cuts a hole, which shadows respect", zero_to_one},
      {"bump", Kind::data, no_default, "a height that tilts the normal"},
      {"bump_height", Kind::number, "0.02", "object units for each unit of `bump`"},
      {"normal_map", Kind::data, no_default, "normals in tangent space, with green up"},
  };
}

Finish lambertian_finish(const Params& params) {
  return {.color = params.slot("color"),
          .ka = params.slot("ka"),
          .kd = params.slot("kd"),
          .emission = params.slot("emission"),
          .emission_side = params.chosen<EmissionSide>("emission_side"),
          .opacity = params.slot("opacity"),
          .relief = {params.find<Slot>("bump"), params.number("bump_height"),
                     params.find<Slot>("normal_map")}};
}

template <>
Type<Material> declare<Material, "lambertian">() {
  return {
      [](const Params& params) { return material_with(lambertian_finish(params), params.type()); },
      {.summary = "A matte surface.",
       .formula = "emission + color·(ka·ambient + Σ kd·C·(N·L))",
       .example = R"({"type": "lambertian", "color": "#d9cdb4", "bump": {"type": "stucco"}, )"
                  R"("bump_height": 0.03})",
       .keys = lambertian_keys()}};
}

}  // namespace veneer

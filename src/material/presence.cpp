#include "material/presence.hpp"

namespace veneer {

Keys presence_keys() {
  return {
      {"emission", Kind::texture, "0",
       "the light that the surface emits; with the `path` integrator it also lights the scene"},
      choice("emission_side", R"("both")",
             "which sides of the surface emit light; the front of a solid is its outside",
             {"both", "front"}),
      {"opacity", Kind::data, "1", "1 is solid and 0 cuts a hole, in the surface and in its shadow",
       zero_to_one},
  };
}

Presence presence_in(const Params& params) {
  return {.emission = params.slot("emission"),
          .emission_side = params.chosen<EmissionSide>("emission_side"),
          .opacity = params.slot("opacity")};
}

Material::Traits traits_of(const Presence& presence) {
  const bool emits = !presence.emission.is(0);
  return {.textured = has_texture({&presence.emission, &presence.opacity}),
          .has_holes = !presence.opacity.is(1) || presence.one_sided,
          .emits = emits,
          .emits_behind = emits && presence.emits_behind()};
}

}  // namespace veneer

#include "material/presence.hpp"

namespace veneer {

Keys presence_keys() {
  return {
      {"emission", Kind::texture, "0",
       "light of its own, which under `path` also lights the scene"},
      choice("emission_side", R"("both")", "the sides that glow; a solid's front is its outside",
             {"both", "front"}),
      {"opacity", Kind::data, "1", "0 cuts a hole, which shadows respect", zero_to_one},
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

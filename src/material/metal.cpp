#include "material/principled.hpp"

namespace veneer {

template <>
Type<Material> declare<Material, "metal">() {
  return {make_principled,
          {.summary = "`principled` as a slightly rough metal. A metal only reflects its "
                      "surroundings, so the scene needs a background or an environment light.",
           .example = R"({"type": "metal", "preset": "gold"})",
           .keys = principled_keys({.color = "0.9", .metallic = "1", .roughness = "0.25"}),
           // The colours are measured reflectances at normal incidence, in linear sRGB.
           .presets = {
               {"gold", R"({"color": [1, 0.766, 0.336]})"},
               {"silver", R"({"color": [0.972, 0.96, 0.915]})"},
               {"copper", R"({"color": [0.955, 0.638, 0.538]})"},
               {"brass", R"({"color": [0.91, 0.778, 0.423]})"},
               {"aluminium", R"({"color": [0.913, 0.922, 0.924]})"},
               {"steel", R"({"color": [0.669, 0.639, 0.598]})"},
               {"iron", R"({"color": [0.562, 0.565, 0.578], "roughness": 0.45})"},
               {"chrome", R"({"color": [0.549, 0.556, 0.554], "roughness": 0.05})"},
               {"titanium", R"({"color": [0.542, 0.497, 0.449]})"},
           }}};
}

}  // namespace veneer

#include "material/principled.hpp"

namespace veneer {

template <>
Type<Material> declare<Material, "glass">() {
  return {make_principled,
          {.summary = "`principled` as clear, smooth glass. On a shape with no inside, such as a "
                      "quad, set `thin` to true.",
           .example = R"({"type": "glass"})",
           .keys = principled_keys({.color = "1", .roughness = "0", .transmission = "1"}),
           .presets = {
               {"frosted", R"({"roughness": 0.3})"},
               {"water", R"({"ior": 1.333})"},
               {"ice", R"({"ior": 1.31})"},
               {"diamond", R"({"ior": 2.42})"},
               {"air", R"({"ior": 1})"},
           }}};
}

}  // namespace veneer

#include "material/principled.hpp"

namespace veneer {

template <>
Type<Material> declare<Material, "mirror">() {
  return {make_principled,
          {.summary = "`principled` as a perfect mirror.",
           .example = R"({"type": "mirror"})",
           .keys = principled_keys({.color = "1", .metallic = "1", .roughness = "0"})}};
}

}  // namespace veneer

#include "texture/texture.hpp"

namespace veneer {
namespace {

class Coordinates final : public Texture {
 public:
  using Texture::Texture;

 private:
  Color color_at(const Lookup& lookup) const override {
    return value_of(lookup.coordinates(Space::surface));
  }
};

}  // namespace

template <>
Type<Texture> declare<Texture, "coordinates">() {
  return {construct<Coordinates>,
          {.summary = "Shows the coordinates themselves: red is u, green is v and blue is w.",
           .formula = "colour = (u, v, w)",
           .example = R"({"type": "coordinates", "scale": [1, 1, 0]})",
           .keys = Placement::keys("1")}};
}

}  // namespace veneer

#include "texture/texture.hpp"

namespace veneer {
namespace {

class VertexColors final : public Texture {
 public:
  using Texture::Texture;

 private:
  Color color_at(const Lookup& lookup) const override {
    const auto& triangle = lookup.surface->triangle;
    return triangle && triangle->color ? *triangle->color : Color::all(1);
  }
};

}  // namespace

Slot vertex_colors() {
  return {.texture = std::make_shared<VertexColors>("vertex_colors", Placement{}), .key = "color"};
}

template <>
Type<Texture> declare<Texture, "vertex_colors">() {
  return {construct<VertexColors>,
          {.summary = "The colours that a mesh file gives its vertices, or white if it has none.",
           .formula = "colour = b₁·c₁ + b₂·c₂ + b₃·c₃",
           .example = R"({"type": "vertex_colors"})",
           .keys = Placement::keys("1")}};
}

}  // namespace veneer

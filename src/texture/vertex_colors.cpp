#include "texture/texture.hpp"

namespace veneer {
namespace {

template <MeshAttribute MeshPart::*attribute>
class VertexValues final : public Texture {
 public:
  using Texture::Texture;

 private:
  Color color_at(const Lookup& lookup) const override {
    return lookup.surface->from_vertices(attribute).value_or(Color::all(1));
  }
};

using VertexColors = VertexValues<&MeshPart::colors>;
using VertexAlphas = VertexValues<&MeshPart::alphas>;

}  // namespace

Slot vertex_colors() {
  return {.texture = std::make_shared<VertexColors>("vertex_colors", Placement{}), .key = "color"};
}

Slot vertex_alphas() {
  return {.texture = std::make_shared<VertexAlphas>("vertex alphas", Placement{}),
          .key = "opacity"};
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

#include "texture/tiling.hpp"
#include "texture/triangle_lattice.hpp"

namespace veneer {
namespace {

class HexTiling final : public Tiling {
 public:
  explicit HexTiling(const Params& params)
      : Tiling(params.type(), Tiled::from(params)),
        size_(params.number("size")),
        falloff_(params.number("falloff")) {}

  explicit HexTiling(const Tiled& tiled) : Tiling("hex_tiling", tiled) {}

  using Tiling::keys;

 private:
  Color blend(const DualVec& p, const Lookup& lookup) const override {
    const Vec3 at = value_of(p) / size_;
    const Vec3 shift = border_warp(at);
    const auto vertices = triangle_around(at + shift);
    const auto patch = [&](const LatticeVertex& vertex) {
      return random_patch(vertex.cell, (vertex.offset - shift) * size_, vertex.weight, falloff_);
    };
    return blend_keeping_contrast({patch(vertices[0]), patch(vertices[1]), patch(vertices[2])}, p,
                                  lookup);
  }

  float size_ = 0.8f;
  float falloff_ = 16;
};

}  // namespace

TexturePtr hex_tiling(const Tiled& tiled) { return std::make_shared<HexTiling>(tiled); }

template <>
Type<Texture> declare<Texture, "hex_tiling">() {
  return {
      construct<HexTiling>,
      {.summary = "Hides a texture's repetition by blending randomly shifted and rotated hexagonal "
                  "patches of it (Heitz and Neyret 2018; Mikkelsen 2022).",
       .formula = "three patches, with weights wᵢ in proportion to (barycentric weight)^falloff\n"
                  "colour = mean + Σ wᵢ·(sampleᵢ − mean)/√Σwᵢ²",
       .example = R"({"type": "hex_tiling", "scale": 2,
 "texture": {"type": "image", "filename": "../textures/pebbles.png"}})",
       .keys = HexTiling::keys() +
               Keys{
                   {"size", Kind::number, "0.6",
                    "the distance between the centres of patches, in repeats of the texture",
                    from_to(0.001, 1000)},
                   {"falloff", Kind::number, "6",
                    "larger values make the blends between patches narrower", from_to(1, 32)},
               } +
               Placement::keys("1"),
       .samples_of_parts = 3}};
}

}  // namespace veneer

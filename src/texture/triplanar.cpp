#include "mapping/cube_face.hpp"
#include "texture/tangent_frame.hpp"
#include "texture/texture.hpp"

namespace veneer {
namespace {

class Triplanar final : public Texture {
 public:
  explicit Triplanar(const Params& params)
      : Texture(params), inner_(params.slot("texture")), sharpness_(params.number("sharpness")) {}

 private:
  Color color_at(const Lookup& lookup) const override {
    const DualVec p = lookup.coordinates(Space::solid);
    const Vec3& normal = lookup.surface->normal;
    Color sum = Color::all(0);
    Float total = 0;
    for (const Vec3f& axis : {Vec3f{1, 0, 0}, Vec3f{0, 1, 0}, Vec3f{0, 0, 1}}) {
      const Float facing = dot(normal, axis);
      const Float weight = pow(abs(facing), sharpness_);
      const Mask wanted = lookup.active & (weight > 0);
      if (none(wanted)) continue;
      const DualVec projected = on_cube_face(p, axis * sign(facing));
      const Lookup inner = lookup.at(projected, wanted);
      sum += only(wanted, turned_if_normal(evaluate(inner_, inner), inner, lookup) * weight);
      total += weight;
    }
    return sum / total;
  }

  Slot inner_;
  float sharpness_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "triplanar">() {
  return {
      construct<Triplanar>,
      {.summary = "Projects a flat texture along x, y and z, and blends the three by the normal. "
                  "Use it on shapes that have no texture coordinates.",
       .formula = "each projection is upright and unmirrored from outside, and has weight "
                  "|N·axis|^sharpness",
       .example = R"({"type": "triplanar", "texture": {"type": "image", )"
                  R"("filename": "../textures/pebbles.png"}})",
       .keys =
           Keys{
               {"texture", Kind::texture, required, "the texture to project"},
               {"sharpness", Kind::number, "6",
                "larger values make the blends between the projections narrower", from_to(1, 64)},
           } +
           Placement::keys("1"),
       .samples_of_parts = 3}};
}

}  // namespace veneer

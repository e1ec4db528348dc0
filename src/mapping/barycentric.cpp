#include "mapping/mapper.hpp"

namespace veneer {
namespace {

class BarycentricMapper final : public TexCoordMapper {
 public:
  std::string_view name() const override { return "barycentric"; }
  DualVec map(const SurfacePoint& point) const override {
    if (!point.triangle) return point.own_mapper->map(point);
    return {point.triangle->weights.x, point.triangle->weights.y, Dual(0)};
  }
};

}  // namespace

const TexCoordMapper& barycentric_mapper() {
  static const BarycentricMapper mapper;
  return mapper;
}

template <>
Type<TexCoordMapper> declare<TexCoordMapper, "barycentric">() {
  return {
      [](const Params& /*params*/) -> MapperPtr { return std::make_shared<BarycentricMapper>(); },
      {.summary = "The barycentric coordinates of a point in its triangle. Shapes that are not "
                  "triangles keep their default mapping.",
       .formula = "u, v = the weights of the first and second vertices;  w = 0",
       .example = R"({"type": "barycentric"})"}};
}

}  // namespace veneer

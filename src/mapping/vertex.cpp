#include "mapping/mapper.hpp"

namespace veneer {
namespace {

class VertexMapper final : public TexCoordMapper {
 public:
  std::string_view name() const override { return "vertex"; }
  DualVec map(const SurfacePoint& point) const override {
    return point.triangle && point.triangle->uvw ? *point.triangle->uvw
                                                 : point.own_mapper->map(point);
  }
};

}  // namespace

const TexCoordMapper& vertex_mapper() {
  static const VertexMapper mapper;
  return mapper;
}

template <>
Type<TexCoordMapper> declare<TexCoordMapper, "vertex">() {
  return {[](const Params& /*params*/) -> MapperPtr { return std::make_shared<VertexMapper>(); },
          {.summary = "The coordinates given at a triangle's vertices. A shape with none keeps its "
                      "own mapping.",
           .formula = "(u, v, w) = b₁·uvw₁ + b₂·uvw₂ + b₃·uvw₃",
           .example = R"({"type": "vertex"})"}};
}

}  // namespace veneer

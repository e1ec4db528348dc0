#include "mapping/mapper.hpp"

namespace veneer {
namespace {

class VertexMapper final : public TexCoordMapper {
 public:
  explicit VertexMapper(std::string_view name = "vertex") : name_(name) {}

  std::string_view name() const override { return name_; }
  DualVec map(const SurfacePoint& point) const override {
    return point.triangle && point.triangle->uvw ? *point.triangle->uvw
                                                 : point.own_mapper->map(point);
  }

 private:
  std::string_view name_;
};

class ExtraUvSetMapper final : public TexCoordMapper {
 public:
  explicit ExtraUvSetMapper(std::size_t set)
      : set_(set), name_(fmt::format("vertex, set {}", set)) {}

  std::string_view name() const override { return name_; }
  DualVec map(const SurfacePoint& point) const override {
    const auto& triangle = point.triangle;
    if (triangle && triangle->faces && set_ <= triangle->faces->part->more_uvws.size()) {
      if (const auto uvws = triangle->faces->values(triangle->faces->part->more_uvws[set_ - 1]))
        return interpolated(*uvws, triangle->weights.y, triangle->weights.z);
    }
    return vertex_mapper().map(point);
  }

 private:
  std::size_t set_;
  std::string name_;
};

}  // namespace

MapperPtr given_mapper(std::string_view name) { return std::make_shared<VertexMapper>(name); }

MapperPtr vertex_mapper(std::size_t set) { return std::make_shared<ExtraUvSetMapper>(set); }

const TexCoordMapper& vertex_mapper() {
  static const VertexMapper mapper;
  return mapper;
}

template <>
Type<TexCoordMapper> declare<TexCoordMapper, "vertex">() {
  return {[](const Params& /*params*/) -> MapperPtr { return std::make_shared<VertexMapper>(); },
          {.summary = "Interpolates the texture coordinates given at a triangle's vertices. A "
                      "shape that has none keeps its default mapping.",
           .formula = "(u, v, w) = b₁·uvw₁ + b₂·uvw₂ + b₃·uvw₃",
           .example = R"({"type": "vertex"})"}};
}

}  // namespace veneer

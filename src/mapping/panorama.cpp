#include "mapping/panorama.hpp"

namespace veneer {
namespace {

class PanoramaMapper final : public TexCoordMapper {
 public:
  std::string_view name() const override { return "panorama"; }
  DualVec map(const SurfacePoint& point) const override {
    return panorama_coordinates(point.offset);
  }
};

}  // namespace

DualVec panorama_coordinates(const DualVec& direction) {
  const auto& [x, y, z] = direction;
  // This atan2 is asin(y), but keeps its precision at the poles.
  return {0.5f + atan2(x, -z) * (0.5f / pi), 0.5f + atan2(y, sqrt(x * x + z * z)) * (1 / pi),
          Dual(1)};
}

const TexCoordMapper& panorama_mapper() {
  static const PanoramaMapper mapper;
  return mapper;
}

}  // namespace veneer

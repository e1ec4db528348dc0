#include "mapping/cube_face.hpp"
#include "mapping/mapper.hpp"

namespace veneer {
namespace {

class BoxProjectionMapper final : public TexCoordMapper {
 public:
  explicit BoxProjectionMapper(const Params& params) : origin_(params.vector("origin")) {}

  std::string_view name() const override { return "box"; }
  DualVec map(const SurfacePoint& point) const override {
    return on_cube_face(point.from(origin_), nearest_axis(point.normal));
  }

 private:
  Vec3d origin_;
};

}  // namespace

template <>
Type<TexCoordMapper> declare<TexCoordMapper, "box">() {
  return {construct<BoxProjectionMapper>,
          {.summary = "Projects along whichever of x, y and z is nearest to the normal, in object "
                      "units. Bricks therefore keep their size on every face of any box, and their "
                      "rows meet at the corners.",
           .formula = "seen from outside, u runs to the right, v up and w toward the viewer; on a "
                      "top face, up is −z",
           .example = R"({"type": "box"})",
           .keys = {{"origin", Kind::point, "[0, 0, 0]", "the point where u, v and w are 0"}}}};
}

}  // namespace veneer

#include "mapping/mapper.hpp"

namespace veneer {
namespace {

class PlanarMapper final : public TexCoordMapper {
 public:
  explicit PlanarMapper(const Transform& frame)
      : origin_(frame.offset), solve_(inverse({frame.x, frame.y, frame.z}).value().as<float>()) {}

  std::string_view name() const override { return this == &identity_mapper() ? "xyz" : "planar"; }
  DualVec map(const SurfacePoint& point) const override {
    return solve_.vector(point.from(origin_));
  }
  Bounds range(const SurfacePoint& point) const override {
    return this == &identity_mapper() ? point.bounds->transformed(translation(point.center))
                                      : Bounds{};
  }

 private:
  Vec3d origin_;
  Affine<float> solve_;
};

MapperPtr make_planar_mapper(const Params& params) {
  const Vec3d u = params.vector("u");
  const Vec3d v = params.vector("v");
  if (parallel(u, v)) throw KeyError("v", R"("u" and "v" are parallel, so they span no plane)");
  const Transform frame{u, v, params.find<Vec3d>("w").value_or(normalize(cross(u, v))),
                        params.vector("origin")};
  if (!inverse(frame)) throw KeyError("w", R"("w" lies in the plane of "u" and "v")");
  return planar_mapper(frame);
}

}  // namespace

MapperPtr planar_mapper(const Transform& frame) { return std::make_shared<PlanarMapper>(frame); }

const TexCoordMapper& identity_mapper() {
  static const PlanarMapper mapper{Transform{}};
  return mapper;
}

template <>
Type<TexCoordMapper> declare<TexCoordMapper, "planar">() {
  return {
      make_planar_mapper,
      {.summary =
           "Projects onto a plane. Its axes may have any length, and need not be at right angles.",
       .formula = "solves P = origin + u·U + v·V + w·W",
       .example = R"({"type": "planar", "origin": [-1, -1, 0], "u": [2, 0, 0], "v": [0.5, 2, 0]})",
       .keys = {
           {"origin", Kind::point, "[0, 0, 0]", "the point where u, v and w are 0"},
           {"u", Kind::direction, "[1, 0, 0]", "the vector U; moving by it adds 1 to u"},
           {"v", Kind::direction, "[0, 1, 0]", "the vector V; moving by it adds 1 to v"},
           {"w", Kind::direction, no_default,
            "the vector W; moving by it adds 1 to w; defaults to the unit vector along U×V"},
       }}};
}

}  // namespace veneer

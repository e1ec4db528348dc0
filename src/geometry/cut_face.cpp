#include "geometry/cut_face.hpp"

namespace veneer {
namespace {

class CutFace final : public Shape {
 public:
  /// `to_stock` goes from the cutter's centre to the stock's. With no `stock`, it is the cutter.
  CutFace(const Shape& cutter, const Shape* stock, const Transform& to_stock, bool is_turned_over)
      : Shape((stock != nullptr ? *stock : cutter).center(), cutter.bounds().transformed(to_stock)),
        cutter_(cutter),
        stock_(stock),
        to_stock_(to_stock.as<float>()),
        to_cutter_(inverse(to_stock).value().as<float>()),
        side_(is_turned_over ? -1 : 1) {}

  LocalHit local_hit(const Vec3& point, const Hits& hits, Mask active) const override {
    const LocalHit own = cutter_.local_hit(on_cutter(point), hits, active);
    return {to_stock_.point(own.point), normal_from(own.face_normal), normal_from(own.normal),
            to_stock_.vector(own.terminator_offset)};
  }

  ShadingGeometry shading_geometry(const LocalHit& local, const DualVec& point, const Hits& hits,
                                   Mask active) const override {
    LocalHit own = cutter_.local_hit(on_cutter(local.point), hits, active);
    const DualVec differential = with_derivatives(own.point, to_cutter_.vector(dx_of(point)),
                                                  to_cutter_.vector(dy_of(point)));
    ShadingGeometry shading = cutter_.shading_geometry(own, differential, hits, active);
    if (stock_ != nullptr) {
      own.normal *= side_;
      const SurfacePoint its =
          cutter_.surface_point(own, differential, shading, hits.part[first_lane(active)], 0);
      shading.triangle = given_coordinates(its.own_mapper->map(its));
    }
    shading.normal = normal_from(shading.normal);
    return shading;
  }

  const TexCoordMapper& own_mapper(int part) const override {
    static const MapperPtr given = given_mapper("the cutter's own");
    return stock_ != nullptr ? *given : cutter_.own_mapper(part);
  }

  SurfacePoint surface_point(const LocalHit& local, const DualVec& point,
                             const ShadingGeometry& shading, int part, int object) const override {
    SurfacePoint result = Shape::surface_point(local, point, shading, part, object);
    if (stock_ != nullptr) result.bounds = &stock_->bounds();
    return result;
  }

  int part_count() const override { return cutter_.part_count(); }

  std::vector<Patch> patches(int part) const override {
    std::vector<Patch> all = cutter_.patches(part);
    for (Patch& patch : all) {
      patch.frame = patch.frame.then(to_stock_.as<double>());
      if (side_ < 0) patch = patch.turned_over();
    }
    return all;
  }

  Int patch_at(const Vec3& point, const Hits& hits) const override {
    return cutter_.patch_at(on_cutter(point), hits);
  }

 private:
  Vec3 on_cutter(const Vec3& point) const { return to_cutter_.vector(point - to_stock_.offset); }

  template <class Number>
  Vec<Number> normal_from(const Vec<Number>& own) const {
    return normalize(to_cutter_.transposed(own)) * side_;
  }

  const Shape& cutter_;
  const Shape* stock_;
  Affine<float> to_stock_;
  Affine<float> to_cutter_;
  float side_;
};

}  // namespace

Object cut_face(const Object& cutter, const Object& stock, bool is_turned_over) {
  Object face = stock;
  if (&cutter == &stock) {
    if (is_turned_over)
      face.body = std::make_shared<CutFace>(cutter.shape(), nullptr, Transform{}, true);
    return face;
  }
  face.body = std::make_shared<CutFace>(
      cutter.shape(), &stock.shape(),
      cutter.from_center().then(inverse(stock.from_center()).value()), is_turned_over);
  if (stock.part_materials && face.body->part_count() > 1)
    face.part_materials = std::make_shared<std::vector<MaterialPtr>>(face.body->part_count(),
                                                                     stock.part_materials->front());
  return face;
}

}  // namespace veneer

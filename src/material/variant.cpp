#include "material/relief.hpp"
#include "texture/seed.hpp"

namespace veneer {
namespace {

class Variant final : public Material {
 public:
  explicit Variant(const Params& params)
      : Material(traits_in(params)),
        inner_(params.get<MaterialPtr>("of")),
        to_object_(params.get<Transform>("transform")),
        to_material_(inverse(to_object_).value()),
        tint_(params.slot("tint")),
        relief_(Relief::displacement_from(params)),
        seed_(Seed::from(params)),
        displaces_(params.flag("displace")) {}

  void respond(const Lookup& lookup, const Incidence& incidence, const Portion& portion,
               Response& response) const override {
    const Portion tinted{portion.share, portion.tint * evaluate(tint_, lookup)};
    const Affine<float> to_material = incidence.to_object->then(to_material_.as<float>());
    Incidence moved = incidence;
    moved.to_object = &to_material;
    const auto respond_at = [&](const Lookup& outer) {
      inside(outer, [&](const Lookup& inner) { inner_->respond(inner, moved, tinted, response); });
    };
    if (relief_.is_flat()) return respond_at(lookup);

    // The inner material starts from the normal that this relief gives.
    moved.normal = relief_.tilt(lookup, incidence).normal;
    SurfacePoint point = *lookup.surface;
    const Vec3 front = select(incidence.from_behind, -moved.normal, moved.normal);
    Displaced displaced = point.displaced.value_or(Displaced{point.normal, 0, false});
    displaced.normal =
        normalize(inverse(incidence.to_object->as<double>()).value().as<float>().transposed(front));
    point.displaced = displaced;
    Lookup raised = lookup;
    raised.surface = &point;
    respond_at(raised);
  }

  Float opacity(const Lookup& lookup, Mask from_behind) const override {
    return inside(lookup, [&](const Lookup& inner) { return inner_->opacity(inner, from_behind); });
  }

  Color transmittance(const Lookup& lookup, const Incidence& incidence,
                      bool ignores_refraction) const override {
    return evaluate(tint_, lookup) * inside(lookup, [&](const Lookup& inner) {
             return inner_->transmittance(inner, incidence, ignores_refraction);
           });
  }

  Interior interior(const Lookup& lookup) const override {
    return inside(lookup, [&](const Lookup& inner) { return inner_->interior(inner); });
  }

  Color emission(const Lookup& lookup, Mask from_behind) const override {
    return inside(lookup,
                  [&](const Lookup& inner) { return inner_->emission(inner, from_behind); });
  }

  Float displacement(const Lookup& lookup) const override {
    return inside(lookup, [&](const Lookup& inner) { return inner_->displacement(inner); }) *
               size() +
           relief_.height(lookup);
  }

 private:
  static Traits traits_in(const Params& params) {
    Traits traits = params.get<MaterialPtr>("of")->traits();
    if (params.flag("displace") && !traits.has_bump && !traits.displaces)
      throw KeyError(
          "displace",
          R"(this material has no "bump" to make real; give it a "displacement", or if it is "pbr", a "displacement_height")");
    traits |= Relief::displacement_from(params).traits();
    traits |=
        {.textured = params.slot("tint").texture != nullptr, .displaces = params.flag("displace")};
    return traits;
  }

  float size() const { return static_cast<float>(mean_scale(to_object_)); }

  /// Returns use(lookup), with the lookup as the inner material is to see it.
  template <class Use>
  std::invoke_result_t<Use, const Lookup&> inside(Lookup lookup, Use use) const {
    const std::optional<Int> bits = seed_.bits(lookup);
    if (bits) lookup.piece = &*bits;
    lookup.bump_displaces = lookup.bump_displaces || displaces_;
    if (lookup.surface == nullptr || to_object_.is_identity()) return use(lookup);

    SurfacePoint point = *lookup.surface;
    const auto turned = [&](const Vec3& normal) {
      return normalize(to_object_.as<float>().transposed(normal));
    };
    point.offset = to_material_.as<float>().vector(point.offset);
    point.center = to_material_.point(point.center);
    point.normal = turned(point.normal);
    point.is_within_bounds = false;
    if (point.displaced)
      point.displaced = {turned(point.displaced->normal), point.displaced->spacing / size(),
                         point.displaced->has_moved};
    lookup.surface = &point;
    return use(lookup);
  }

  MaterialPtr inner_;
  Transform to_object_;
  Transform to_material_;
  Slot tint_;
  Relief relief_;
  Seed seed_;
  bool displaces_;
};

}  // namespace

template <>
Type<Material> declare<Material, "variant">() {
  return {construct<Variant>,
          {.summary = "A variation of another material, which can be scaled, rotated, tinted or "
                      "displaced without copying its definition.",
           .example = R"({"type": "variant", "of": "red_brick", "tint": [1, 1.5, 1.2],
 "transform": [{"scale": 2}, {"rotate": 45, "axis": [0, 0, 1]}]})",
           .keys = Keys{{"of", Kind::material, required,
                         "the material to vary, such as one from the library"},
                        {"transform", Kind::transform, "[]",
                         "moves, rotates or scales the material's pattern on the object; a mesh's "
                         "own texture coordinates are not changed"},
                        {"tint", Kind::texture, "1", "multiplies the material's colour"},
                        Seed::key(),
                        {"displace", Kind::flag, "false",
                         "turn the material's `bump` into real `displacement`, which shows in "
                         "outlines and shadows"}} +
                   Relief::displacement_keys()}};
}

}  // namespace veneer

#include "texture/texture.hpp"

#include "texture/tangent_frame.hpp"

namespace veneer {

Keys Placement::keys(std::string_view default_scale) {
  return {
      {"mapping", Kind::mapping, no_default,
       "the mapping that gives coordinates to this texture and to those inside it"},
      {"scale", Kind::scale, default_scale,
       "multiplies the coordinates, so larger values make the pattern finer"},
      {"uv_transform", Kind::uv_transform, "[]",
       "steps that transform the coordinates, applied after `scale`"},
  };
}

Placement Placement::from(const Params& params) {
  return {params.find<MapperPtr>("mapping").value_or(nullptr),
          scaling(params.vector("scale")).then(params.get<Transform>("uv_transform")).as<float>()};
}

Lookup Placement::applied_to(const Lookup& outer) const {
  Lookup inner = outer;
  const bool maps = mapper && !(mapper->yields_to_parent() && outer.fixed != nullptr);
  inner.transform = maps ? transform : outer.transform.then(transform);
  if (maps) {
    inner.mapper = mapper.get();
    inner.fixed = nullptr;
  }
  return inner;
}

Color Texture::color(const Lookup& lookup) const {
  if (placement_.changes_nothing()) return color_at(lookup);
  const Lookup inner = placement_.applied_to(lookup);
  return turned_if_normal(color_at(inner), inner, lookup);
}

Color Texture::mean_of_spread(const Lookup& lookup) const {
  Spread colors;
  spread_at(lookup, {points_of(lookup)}, colors);
  return mean_over(lookup.points, [&](int point) { return colors[point]; });
}

void evaluate_spread(const Slot& slot, const Lookup& lookup, const SpreadRequest& request,
                     Spread& colors) {
  Lookup plain = lookup;
  plain.is_normal_map = false;
  if (!has_spread(slot) || lookup.log)
    std::fill_n(colors.begin(), request.points.count(), evaluate(slot, plain));
  plain.log = {};
  if (has_spread(slot)) slot.texture->spread(plain, request, colors);
}

Color evaluate_and_log(const Slot& slot, const Lookup& lookup) {
  Lookup logged = lookup;
  logged.log = lookup.log.step("{}: {}", slot.key, slot.texture->type());
  const Color color = slot.texture->color(logged);
  logged.log.note("value", color);
  return color;
}

}  // namespace veneer

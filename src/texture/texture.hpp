#pragma once

#include "params/type.hpp"
#include "texture/lookup.hpp"

namespace veneer {

class Image;

/// The keys that every texture has: where its coordinates come from, and how they are moved.
struct Placement {
  MapperPtr mapper{};
  Affine<float> transform{};

  static Keys keys(std::string_view default_scale);
  static Placement from(const Params& params);

  bool changes_nothing() const { return !mapper && transform.is_identity(); }
  Lookup applied_to(const Lookup& outer) const;
};

/// The colours that stand for a texture at each of a footprint's points.
using Spread = FootprintPoints::Each<Color>;

/// Which spread is wanted. Those with another `use` are in an unrelated order.
struct SpreadRequest {
  const FootprintPoints& points;
  int use = 0;

  SpreadRequest of_part(std::size_t part) const {
    return {points, (3 * use + 1 + static_cast<int>(part)) % FootprintPoints::uses_of_textures};
  }
};

class Texture {
 public:
  Texture(std::string_view type, Placement placement)
      : type_(type), placement_(std::move(placement)) {}
  explicit Texture(const Params& params) : Texture(params.type(), Placement::from(params)) {}
  virtual ~Texture() = default;

  Color color(const Lookup& lookup) const;

  /// Whether it can tell how its colours are spread about their mean. A function of a texture needs
  /// that, since the function of the mean is not the mean of the function.
  virtual bool has_spread() const { return false; }
  /// Only for a texture that `has_spread`, and a lookup that is filtered.
  void spread(const Lookup& lookup, const SpreadRequest& request, Spread& colors) const {
    spread_at(placement_.applied_to(lookup), request, colors);
  }
  /// Whether its colours are known to lie from 0 to 1.
  virtual bool is_in_unit_range() const { return false; }

  /// Where the footprint holds very many of its features, the mean square of its brightness's slope
  /// along the surface. It is 0 elsewhere, and for a texture that does not know it.
  Float typical_slope2(const Lookup& lookup) const {
    return typical_slope2_at(placement_.applied_to(lookup));
  }

  /// The widest picture that it shows directly, and not through a pattern or tiling, if any.
  virtual const Image* picture() const { return nullptr; }

  std::string_view type() const { return type_; }
  const Placement& placement() const { return placement_; }

 protected:
  /// `lookup` has the placement applied.
  Color mean_of_spread(const Lookup& lookup) const;

 private:
  /// The texture's formula. `lookup` has the placement applied, and serves the textures inside.
  virtual Color color_at(const Lookup& lookup) const = 0;
  virtual Float typical_slope2_at(const Lookup& /*lookup*/) const { return 0; }
  virtual void spread_at(const Lookup& /*lookup*/, const SpreadRequest& /*request*/,
                         Spread& /*colors*/) const {}

  std::string_view type_;
  Placement placement_;
};

/// `evaluate`, adding a step to the lookup's log.
Color evaluate_and_log(const Slot& slot, const Lookup& lookup);

inline Color evaluate(const Slot& slot, const Lookup& lookup) {
  if (!slot.texture) return broadcast(slot.constant);
  return lookup.log ? evaluate_and_log(slot, lookup) : slot.texture->color(lookup);
}

inline bool has_spread(const Slot& slot) { return slot.texture && slot.texture->has_spread(); }

/// For a filtered lookup. A slot that has no spread gives its mean at every point.
void evaluate_spread(const Slot& slot, const Lookup& lookup, const SpreadRequest& request,
                     Spread& colors);

inline FootprintPoints points_of(const Lookup& lookup) {
  return {lookup.surface->offset, lookup.points};
}

/// The mean of value(point) over some points.
template <class Value>
auto mean_over(int points, Value value) {
  auto sum = value(0);
  for (int point = 1; point < points; ++point) sum += value(point);
  return sum * (1 / static_cast<float>(points));
}

/// A slot as one number: its luminance.
inline Float evaluate_number(const Slot& slot, const Lookup& lookup) {
  if (!lookup.is_normal_map) return luminance(evaluate(slot, lookup));
  Lookup plain = lookup;
  plain.is_normal_map = false;
  return luminance(evaluate(slot, plain));
}

inline bool has_texture(std::initializer_list<const Slot*> slots) {
  return std::ranges::any_of(slots, [](const Slot* slot) { return slot->texture != nullptr; });
}

/// The product of some slots.
Slot multiplied(std::vector<Slot> factors);

/// The colours at a mesh's vertices, and their alphas.
Slot vertex_colors();
Slot vertex_alphas();

}  // namespace veneer

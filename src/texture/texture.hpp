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

class Texture {
 public:
  Texture(std::string_view type, Placement placement)
      : type_(type), placement_(std::move(placement)) {}
  explicit Texture(const Params& params) : Texture(params.type(), Placement::from(params)) {}
  virtual ~Texture() = default;

  Color color(const Lookup& lookup) const;

  /// The widest picture that it lays out as its own coordinates run, if any.
  virtual const Image* picture() const { return nullptr; }

  std::string_view type() const { return type_; }
  const Placement& placement() const { return placement_; }

 private:
  /// The texture's formula. `lookup` has the placement applied, and serves the textures inside.
  virtual Color color_at(const Lookup& lookup) const = 0;

  std::string_view type_;
  Placement placement_;
};

/// `evaluate`, adding a step to the lookup's log.
Color evaluate_and_log(const Slot& slot, const Lookup& lookup);

inline Color evaluate(const Slot& slot, const Lookup& lookup) {
  if (!slot.texture) return broadcast(slot.constant);
  return lookup.log ? evaluate_and_log(slot, lookup) : slot.texture->color(lookup);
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

#pragma once

#include "texture/texture.hpp"

namespace veneer {

/// A function of another slot's colour.
template <class Function>
class Adjusted final : public Texture {
 public:
  Adjusted(std::string_view what, Placement placement, Slot source, Function function)
      : Texture(what, std::move(placement)), source_(std::move(source)), function_(function) {}

  const Image* picture() const override {
    return source_.texture ? source_.texture->picture() : nullptr;
  }

 private:
  Color color_at(const Lookup& lookup) const override {
    return function_(evaluate(source_, lookup));
  }

  Slot source_;
  Function function_;
};

/// `what` names the adjustment for `probe`. `placement` is applied to the source.
template <class Function>
Slot adjusted(const Slot& source, std::string_view what, Function function,
              const Placement& placement = {}) {
  if (!source.texture) return {in_lane(function(broadcast(source.constant)), 0)};
  return {.texture = std::make_shared<Adjusted<Function>>(what, placement, source, function),
          .key = source.key};
}

/// A roughness from a glossiness, say.
inline Slot complement_of(const Slot& source) {
  return adjusted(source, "1 − value", [](const Color& value) { return Color::all(1) - value; });
}

/// For a normal map of DirectX's kind. Green is put right before `placement` turns the normal.
inline Slot with_green_up(const Slot& normals, const Placement& placement = {}) {
  return adjusted(
      normals, "DirectX normals",
      [](const Color& color) {
        return Color{color.x, 1 - color.y, color.z};
      },
      placement);
}

}  // namespace veneer

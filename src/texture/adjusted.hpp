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

}  // namespace veneer

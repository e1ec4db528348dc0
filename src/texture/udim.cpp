#include "texture/udim.hpp"

namespace veneer {
namespace {

class UdimTexture final : public Texture {
 public:
  UdimTexture(Placement placement, std::map<int, Slot> tiles, Slot border)
      : Texture("UDIM tiles", std::move(placement)),
        tiles_(std::move(tiles)),
        border_(std::move(border)) {}

 private:
  Color color_at(const Lookup& lookup) const override {
    const DualVec p = lookup.coordinates(Space::surface);
    Color color = evaluate(border_, lookup);
    Mask left = lookup.active;
    // A point on the outer edge of a tile, or rounded just past it, belongs to that tile.
    constexpr float slack = 1e-4f;
    for (const auto& [du, dv] : {std::pair{0.0f, 0.0f},
                                 {-slack, -slack},
                                 {slack, slack},
                                 {-slack, slack},
                                 {slack, -slack}}) {
      const Vec3 corner{floor(p.x.value + du), floor(p.y.value + dv), 0};
      const Float number = corner.x + 10 * corner.y + 1001;
      Mask open = left & (corner.x >= 0) & (corner.x < 10) & (corner.y >= 0) & (corner.y < 900);
      while (any(open)) {
        const float first = number[first_lane(open)];
        const Mask same = open & (number == first);
        open &= !same;
        const auto tile = tiles_.find(static_cast<int>(first));
        if (tile == tiles_.end()) continue;
        lookup.log.note("tile", Float(first));
        const DualVec within = p - corner;
        color = select(same, evaluate(tile->second, lookup.at(within, same)), color);
        left &= !same;
      }
    }
    return color;
  }

  std::map<int, Slot> tiles_;
  Slot border_;
};

}  // namespace

TexturePtr udim_texture(Placement placement, std::map<int, Slot> tiles, Slot border) {
  return std::make_shared<UdimTexture>(std::move(placement), std::move(tiles), std::move(border));
}

}  // namespace veneer

#include "image/image.hpp"
#include "texture/texture.hpp"

namespace veneer {
namespace {

/// Folds its textures together with Operation.
template <class Operation>
class Arithmetic final : public Texture {
 public:
  Arithmetic(std::string_view type, Placement placement, std::vector<Slot> terms)
      : Texture(type, std::move(placement)), terms_(std::move(terms)) {}
  explicit Arithmetic(const Params& params)
      : Arithmetic(params.type(), Placement::from(params),
                   params.get<std::vector<Slot>>("textures")) {}

  const Image* picture() const override {
    const Image* widest = nullptr;
    for (const Slot& term : terms_) {
      const Image* its = term.texture ? term.texture->picture() : nullptr;
      if (its != nullptr && (widest == nullptr || its->width() > widest->width())) widest = its;
    }
    return widest;
  }

  bool has_spread() const override { return std::ranges::any_of(terms_, veneer::has_spread); }

 private:
  void spread_at(const Lookup& lookup, const SpreadRequest& request,
                 Spread& colors) const override {
    evaluate_spread(terms_.front(), lookup, request, colors);
    for (std::size_t i = 1; i < terms_.size(); ++i) {
      Spread others;
      evaluate_spread(terms_[i], lookup, request.of_part(i), others);
      for (int point = 0; point < request.points.count(); ++point)
        colors[point] = Operation()(colors[point], others[point]);
    }
  }

  Color color_at(const Lookup& lookup) const override {
    Color result = evaluate(terms_.front(), lookup);
    for (std::size_t i = 1; i < terms_.size(); ++i) {
      result = Operation()(result, evaluate(terms_[i], lookup));
    }
    return result;
  }

  std::vector<Slot> terms_;
};

using Product = Arithmetic<std::multiplies<>>;
using Sum = Arithmetic<std::plus<>>;

}  // namespace

Slot multiplied(std::vector<Slot> factors) {
  std::erase_if(factors, [](const Slot& factor) { return factor.is(1); });
  if (factors.empty()) return {Vec3f::all(1)};
  if (factors.size() == 1) return factors.front();
  const std::string_view key = factors.back().key;
  return {.texture = std::make_shared<Product>("multiply", Placement{}, std::move(factors)),
          .key = key};
}

template <>
Type<Texture> declare<Texture, "multiply">() {
  return {
      construct<Product>,
      {.summary = "The product of some textures, channel by channel. Use it to tint a texture or "
                  "to add dirt.",
       .formula = "a·b·...",
       .example = R"({"type": "multiply", "textures": [
  {"type": "tile"}, {"type": "noise", "octaves": 5, "colors": [-0.4, 1.8]}]})",
       .keys = Keys{{"textures", Kind::textures, required, "the textures or colours to multiply"}} +
               Placement::keys("1")}};
}

template <>
Type<Texture> declare<Texture, "add">() {
  return {construct<Sum>,
          {.summary = "The sum of some textures, channel by channel.",
           .formula = "a + b + ...",
           .example = R"({"type": "add", "textures": [
  {"type": "stripes", "even": [0.02, 0.05, 0.03], "odd": [0.4, 0.03, 0.02]},
  {"type": "stripes", "even": 0, "odd": [0.3, 0.25, 0.15],
   "uv_transform": [{"rotate": 90, "axis": [0, 0, 1]}]}]})",
           .keys = Keys{{"textures", Kind::textures, required, "the textures or colours to add"}} +
                   Placement::keys("1")}};
}

}  // namespace veneer

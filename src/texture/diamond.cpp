#include "texture/tiling.hpp"

namespace veneer {
namespace {

/// The hash of otdavies. Its terms reach millions, so a float would keep nothing of the fraction.
Float linear_hash(const Vec3& point) {
  PerLane<float> result{};
  for (int lane = 0; lane < lanes; ++lane) {
    const double x = point.x[lane];
    const double y = point.y[lane];
    const double sum = 443.897 * x + 441.423 * y + x * (x + 19.19) + y * (y + 19.19);
    result[lane] = static_cast<float>(sum - std::floor(sum));
  }
  return Float(result);
}

class Diamond final : public Tiling {
 public:
  explicit Diamond(const Params& params)
      : Tiling(params.type(), Tiled::from(params)),
        offset_(params.number("offset")),
        falloff_(params.number("falloff")),
        hash_(params.chosen<Hash>("hash")),
        blend_(params.chosen<Blend>("blend")) {}

  explicit Diamond(const Tiled& tiled) : Tiling("diamond", tiled) {}

  using Tiling::keys;

 private:
  enum class Hash { integer, linear };
  enum class Blend { contrast, linear };

  Color blend(const DualVec& p, const Lookup& lookup) const override {
    const Vec3 flat{p.x.value, p.y.value, 0};
    const Vec3 at = blend_ == Blend::linear ? flat : flat + border_warp(flat);
    const Vec3 half = broadcast({0.5f, 0.5f, 0});
    const Vec3 corner = floor(at + half);
    const Vec3 center = floor(at) + half;
    if (blend_ == Blend::linear) return published_blend(flat, corner, center, p, lookup);

    // Both windows close where four diamonds meet, so a small third patch covers that spot.
    const auto window = [&](const Vec3& q) {
      return (1 - 4 * square(at.x - q.x)) * (1 - 4 * square(at.y - q.y));
    };
    const Mask beside = abs(at.x - corner.x) > abs(at.y - corner.y);
    const Vec3 meeting = select(beside, Vec3{center.x, corner.y, 0}, Vec3{corner.x, center.y, 0});
    const Float near_meeting = 0.7f * (1 - length(at - meeting) / 0.25f);
    return blend_keeping_contrast(
        {patch(flat, corner, window(corner) * sqrt(max(offset_, 0.25f))),
         patch(flat, center, window(center)), patch(flat, meeting, near_meeting)},
        p, lookup);
  }

  Color published_blend(const Vec3& flat, const Vec3& corner, const Vec3& center, const DualVec& p,
                        const Lookup& lookup) const {
    const auto distance2 = [&](const Vec3& q) { return dot(flat - q, flat - q); };
    const Float beta = saturate((distance2(center) * offset_ - distance2(corner)) * falloff_);
    const auto term = [&](const Vec3& q, Float share) {
      return sample({flat - q, q, patch(flat, q, 1).turns, share}, p, lookup) * share;
    };
    return term(center, 1 - beta) + term(corner, beta);
  }

  Patch patch(const Vec3& flat, const Vec3& q, Float window) const {
    Patch result =
        random_patch(q * 2.0f, flat - q, window, std::clamp(falloff_ * 0.6f, 1.0f, 24.0f));
    if (hash_ == Hash::linear) result.turns = rotation() * linear_hash(q);
    return result;
  }

  Float offset_ = 1;
  float falloff_ = 24;
  Hash hash_ = Hash::integer;
  Blend blend_ = Blend::contrast;
};

}  // namespace

TexturePtr diamond_tiling(const Tiled& tiled) { return std::make_shared<Diamond>(tiled); }

template <>
Type<Texture> declare<Texture, "diamond">() {
  return {
      construct<Diamond>,
      {.summary = "Hides a texture's repetition by blending randomly rotated patches of it, laid "
                  "out as diamonds (a method published by the developer otdavies).",
       .formula = "C = ⌊P + 0.5⌋;  M = ⌊P⌋ + 0.5;  for each as Q, the sample is at "
                  "R(2π·rotation·random(Q))(P − Q) + Q\n"
                  "β = clamp((‖P − M‖²·offset − ‖P − C‖²)·falloff, 0, 1);  linear blend = (1 − "
                  "β)·centre + β·corner",
       .example = R"({"type": "diamond", "scale": 2,
 "texture": {"type": "image", "filename": "../textures/pebbles.png"}})",
       .keys =
           Diamond::keys() +
           Keys{
               {"offset", Kind::number, "1.3",
                "larger values give more room to the patches at the grid's corners, and less to "
                "those at its cells' centres",
                from_to(0, 100)},
               {"falloff", Kind::number, "8",
                "larger values make the blends between patches narrower", not_negative},
               choice("hash", R"("integer")",
                      "the hash that picks each patch's rotation; `linear` is the one that "
                      "otdavies published, which makes visible rows",
                      {"integer", "linear"}),
               choice(
                   "blend", R"("contrast")",
                   "how patches are blended; `contrast` keeps the texture's contrast, and `linear` "
                   "is the blend that otdavies published, which loses contrast and has seams",
                   {"contrast", "linear"}),
           } +
           Placement::keys("1"),
       .samples_of_parts = 3}};
}

}  // namespace veneer

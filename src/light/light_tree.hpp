#pragma once

#include "light/light.hpp"
#include "math/row_table.hpp"

namespace veneer {

/// Chooses one of many lights, each about as often as it matters to the point that is lit
/// (after Conty Estevez and Kulla, "Importance Sampling of Many Lights", 2018).
class LightTree {
 public:
  /// There must be some lights. Each has power, and they all dim with distance or none does.
  explicit LightTree(std::span<const LightBounds> lights);

  struct SampledLight {
    Int light;    ///< in range in every lane
    Float pmf;    ///< 0 where no light can reach
    Vec3 random;  ///< still uniform, for a point on that light
  };
  SampledLight sample(const Receiver& receiver, const Vec3& random) const;
  /// The probability with which `sample` gives that light.
  Float pmf(const Receiver& receiver, Int light) const;

 private:
  /// A ball round some lights, and a cone round their normals.
  template <class Number>
  struct ClusterOf {
    Vec<Number> center;
    Number radius;     ///< negative if any of them is two-sided
    Vec<Number> axis;  ///< as long as the cosine of the cone's angle; 0 if they shine every way
  };

  /// Sixteen numbers, so that it fills one cache line. Its left child comes next, and then its
  /// right.
  template <class Number, class Whole>
  struct NodeOf {
    ClusterOf<Number> left;
    ClusterOf<Number> right;
    Number power_ratio;  ///< right over left
    Whole left_count;
  };

  class Builder;

  Float importance(const ClusterOf<Float>& cluster, const Receiver& receiver) const;
  template <class GoesLeft>
  SampledLight descend(const Receiver& receiver, GoesLeft goes_left) const;

  RowTable<NodeOf<Float, Int>> nodes_;
  std::vector<std::int32_t> light_of_leaf_;
  std::vector<std::int32_t> leaf_of_light_;
  bool has_falloff_;
};

}  // namespace veneer

#pragma once

#include "math/vec3.hpp"

namespace veneer {

/// A value with its change over one sample's width (dx) and height (dy) in the picture.
/// Arithmetic applies the chain rule, so a formula written once also gives its derivatives.
struct Dual {
  Float value, dx, dy;

  Dual() = default;
  explicit Dual(Float constant) : value(constant), dx(0), dy(0) {}
  Dual(Float at, Float along_x, Float along_y) : value(at), dx(along_x), dy(along_y) {}

  /// f(this), given f and f′ here.
  Dual chain(Float f, Float slope) const { return {f, dx * slope, dy * slope}; }

  friend Dual operator+(const Dual& a, const Dual& b) {
    return {a.value + b.value, a.dx + b.dx, a.dy + b.dy};
  }
  friend Dual operator-(const Dual& a, const Dual& b) {
    return {a.value - b.value, a.dx - b.dx, a.dy - b.dy};
  }
  friend Dual operator*(const Dual& a, const Dual& b) {
    return {a.value * b.value, a.dx * b.value + a.value * b.dx, a.dy * b.value + a.value * b.dy};
  }
  friend Dual operator/(const Dual& a, const Dual& b) { return a * (1 / b); }
  friend Dual operator-(const Dual& a) { return {-a.value, -a.dx, -a.dy}; }

  friend Dual operator+(const Dual& a, Float b) { return {a.value + b, a.dx, a.dy}; }
  friend Dual operator+(Float a, const Dual& b) { return b + a; }
  friend Dual operator-(const Dual& a, Float b) { return {a.value - b, a.dx, a.dy}; }
  friend Dual operator-(Float a, const Dual& b) { return -b + a; }
  friend Dual operator*(const Dual& a, Float b) { return a.chain(a.value * b, b); }
  friend Dual operator*(Float a, const Dual& b) { return b * a; }
  friend Dual operator/(Float a, const Dual& b) {
    const Float inverse = 1 / b.value;
    return b.chain(a * inverse, -a * inverse * inverse);
  }
};

inline Dual sqrt(const Dual& a) {
  const Float root = sqrt(a.value);
  return a.chain(root, 0.5f / max(root, tiny));
}

inline Dual log(const Dual& a) { return a.chain(log(a.value), 1 / a.value); }

inline Dual cos_turns(const Dual& a) {
  return a.chain(cos_turns(a.value), -2 * pi * sin_turns(a.value));
}
inline Dual sin_turns(const Dual& a) { return cos_turns(a - 0.25f); }

/// The derivative knows nothing of the jump at ±π, so a seam leaves no line.
inline Dual atan2(const Dual& y, const Dual& x) {
  const Float radius2 = square(x.value) + square(y.value);
  const Float inverse = 1 / max(radius2, tiny);
  return {select(radius2 > 0, atan2(y.value, x.value), 0.0f),
          (x.value * y.dx - y.value * x.dx) * inverse, (x.value * y.dy - y.value * x.dy) * inverse};
}

inline Dual select(Mask mask, const Dual& a, const Dual& b) {
  return {select(mask, a.value, b.value), select(mask, a.dx, b.dx), select(mask, a.dy, b.dy)};
}

using DualVec = Vec<Dual>;

inline Vec3 value_of(const DualVec& v) { return {v.x.value, v.y.value, v.z.value}; }
inline Vec3 dx_of(const DualVec& v) { return {v.x.dx, v.y.dx, v.z.dx}; }
inline Vec3 dy_of(const DualVec& v) { return {v.x.dy, v.y.dy, v.z.dy}; }

inline DualVec with_derivatives(const Vec3& value, const Vec3& dx, const Vec3& dy) {
  return {{value.x, dx.x, dy.x}, {value.y, dx.y, dy.y}, {value.z, dx.z, dy.z}};
}

/// A step in the picture, in samples' widths and heights.
struct ScreenStep {
  Float x = 0;
  Float y = 0;
};

/// How much `v` changes over a step.
inline Vec3 change_over(const DualVec& v, const ScreenStep& step) {
  return dx_of(v) * step.x + dy_of(v) * step.y;
}

}  // namespace veneer

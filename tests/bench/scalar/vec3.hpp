#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace scalar {

inline constexpr float pi = std::numbers::pi_v<float>;
inline constexpr float infinity = std::numeric_limits<float>::infinity();

struct Vec3 {
  float x = 0;
  float y = 0;
  float z = 0;

  friend Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend Vec3 operator*(Vec3 a, Vec3 b) { return {a.x * b.x, a.y * b.y, a.z * b.z}; }
  friend Vec3 operator*(Vec3 a, float k) { return {a.x * k, a.y * k, a.z * k}; }
  friend Vec3 operator/(Vec3 a, float k) { return a * (1 / k); }
  Vec3 operator-() const { return {-x, -y, -z}; }
  Vec3& operator+=(Vec3 other) { return *this = *this + other; }
};

using Color = Vec3;

inline float square(float x) { return x * x; }
inline float dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline float length(Vec3 a) { return std::sqrt(dot(a, a)); }
inline Vec3 normalize(Vec3 a) { return a / length(a); }
inline float largest(Vec3 a) { return std::max({a.x, a.y, a.z}); }
inline float mean(Vec3 a) { return (a.x + a.y + a.z) / 3; }

inline Vec3 cross(Vec3 a, Vec3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

template <class T>
T mix(T a, T b, float t) {
  return a + (b - a) * t;
}

/// The direction has unit length.
struct Ray {
  Vec3 origin;
  Vec3 direction;
  float limit = infinity;
};

}  // namespace scalar

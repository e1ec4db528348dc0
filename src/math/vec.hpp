#pragma once

#include <algorithm>
#include <cmath>

namespace veneer {

/// Three of anything with arithmetic: plain numbers, batches, or batches with derivatives.
/// Operators mix these freely, and act on each component.
template <class T>
struct Vec {
  T x, y, z;

  static Vec all(const T& value) { return {value, value, value}; }

  template <class U>
  Vec<U> as() const {
    return {static_cast<U>(x), static_cast<U>(y), static_cast<U>(z)};
  }

  Vec& operator+=(const auto& other) { return *this = *this + other; }
  Vec& operator*=(const auto& other) { return *this = *this * other; }
};

template <class T>
Vec(T, T, T) -> Vec<T>;

using Vec3d = Vec<double>;
using Vec3f = Vec<float>;

template <class A, class B>
auto operator+(const Vec<A>& a, const Vec<B>& b) {
  return Vec{a.x + b.x, a.y + b.y, a.z + b.z};
}
template <class A, class B>
auto operator-(const Vec<A>& a, const Vec<B>& b) {
  return Vec{a.x - b.x, a.y - b.y, a.z - b.z};
}
template <class A, class B>
auto operator*(const Vec<A>& a, const Vec<B>& b) {
  return Vec{a.x * b.x, a.y * b.y, a.z * b.z};
}
template <class A, class Scalar>
auto operator*(const Vec<A>& a, const Scalar& s) {
  return Vec{a.x * s, a.y * s, a.z * s};
}
template <class A, class Scalar>
auto operator/(const Vec<A>& a, const Scalar& s) {
  return a * (1.0f / s);
}
template <class T>
Vec<T> operator-(const Vec<T>& a) {
  return {-a.x, -a.y, -a.z};
}
template <std::floating_point T>
bool operator==(const Vec<T>& a, const Vec<T>& b) {
  return a.x == b.x && a.y == b.y && a.z == b.z;
}

template <class A, class B>
auto dot(const Vec<A>& a, const Vec<B>& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
template <class A, class B>
auto cross(const Vec<A>& a, const Vec<B>& b) {
  return Vec{a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
template <class T>
T length(const Vec<T>& a) {
  using std::sqrt;
  return sqrt(dot(a, a));
}
template <class T>
Vec<T> normalize(const Vec<T>& a) {
  return a / length(a);
}
/// The part of `a` at right angles to `unit`.
template <class A, class B>
auto perpendicular_part(const Vec<A>& a, const Vec<B>& unit) {
  return a - unit * dot(a, unit);
}

template <class T>
Vec<T> min(const Vec<T>& a, const Vec<T>& b) {
  using std::min;
  return {min(a.x, b.x), min(a.y, b.y), min(a.z, b.z)};
}
template <class T>
Vec<T> max(const Vec<T>& a, const Vec<T>& b) {
  using std::max;
  return {max(a.x, b.x), max(a.y, b.y), max(a.z, b.z)};
}
template <class T>
Vec<T> abs(const Vec<T>& a) {
  using std::abs;
  return {abs(a.x), abs(a.y), abs(a.z)};
}
template <class T>
Vec<T> floor(const Vec<T>& a) {
  using std::floor;
  return {floor(a.x), floor(a.y), floor(a.z)};
}
template <class T>
T largest(const Vec<T>& a) {
  using std::max;
  return max(a.x, max(a.y, a.z));
}

/// The component in which `size` is largest.
template <class T>
T Vec<T>::*longest_axis(const Vec<T>& size) {
  if (size.x == largest(size)) return &Vec<T>::x;
  return size.y >= size.z ? &Vec<T>::y : &Vec<T>::z;
}

/// Whether two directions lie along one line, to within what a float can tell. A zero vector is
/// parallel to any other.
inline bool parallel(const Vec3d& a, const Vec3d& b) {
  return length(cross(a, b)) <= 1e-7 * length(a) * length(b);
}

}  // namespace veneer

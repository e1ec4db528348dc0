#include "mesh/polygon.hpp"

#include <algorithm>
#include <numeric>

#include "mesh/triple.hpp"

namespace veneer {

const std::vector<Corners>& Triangulator::cut(std::span<const std::uint32_t> face,
                                              const std::vector<Triple>& positions) {
  triangles_.clear();
  if (face.size() == 3) {
    triangles_.push_back({0, 1, 2});
    return triangles_;
  }

  points_.clear();
  for (const std::uint32_t index : face) points_.push_back(to_vec(positions[index]));
  normal_ = {};
  for (std::size_t i = 2; i < face.size(); ++i) {
    normal_ += area_vector(positions, {face[0], face[i - 1], face[i]});
  }

  outline_.resize(face.size());
  std::iota(outline_.begin(), outline_.end(), 0);
  reflex_.clear();
  for (const std::uint32_t corner : outline_) {
    if (turn(around(corner)) < 0) reflex_.push_back(corner);
  }
  if (!reflex_.empty()) clip_ears();

  for (std::size_t i = 2; i < outline_.size(); ++i) {
    triangles_.push_back({outline_[0], outline_[i - 1], outline_[i]});
  }
  return triangles_;
}

/// Positive if the corners run anticlockwise, seen from the face's front.
double Triangulator::turn(const Corners& corners) const {
  const auto [a, b, c] = corners;
  return dot(cross(points_[b] - points_[a], points_[c] - points_[a]), normal_);
}

Corners Triangulator::around(std::size_t place) const {
  const std::size_t size = outline_.size();
  return {outline_[(place + size - 1) % size], outline_[place], outline_[(place + 1) % size]};
}

/// An ear is a convex corner whose triangle holds no other corner. If it holds any, it holds a
/// reflex one. A face with a hole visits some points twice, so points are compared, not indices.
bool Triangulator::is_ear(const Corners& ear) const {
  const auto is_inside = [&](std::uint32_t corner) {
    const auto is_same = [&](std::uint32_t own) { return points_[own] == points_[corner]; };
    return turn({ear[0], ear[1], corner}) >= 0 && turn({ear[1], ear[2], corner}) >= 0 &&
           turn({ear[2], ear[0], corner}) >= 0 && std::ranges::none_of(ear, is_same);
  };
  return turn(ear) >= 0 && std::ranges::none_of(reflex_, is_inside);
}

/// A face that crosses itself may run out of ears. What is left of it stays in the outline.
void Triangulator::clip_ears() {
  // A corner that is no ear can become one only when a neighbour is cut off.
  std::vector<bool> is_blocked(points_.size());
  std::size_t place = 0;
  for (std::size_t misses = 0; outline_.size() > 3 && misses < outline_.size();) {
    place %= outline_.size();
    const Corners ear = around(place);
    is_blocked[ear[1]] = is_blocked[ear[1]] || !is_ear(ear);
    if (!is_blocked[ear[1]]) {
      is_blocked[ear[0]] = is_blocked[ear[2]] = false;
      triangles_.push_back(ear);
      outline_.erase(outline_.begin() + static_cast<std::ptrdiff_t>(place));
      std::erase(reflex_, ear[1]);
      misses = 0;
    } else {
      ++misses;
    }
    ++place;
  }
}

void append_strip(std::span<const std::uint32_t> strip, std::vector<Corners>& triangles) {
  for (std::size_t i = 0; i + 2 < strip.size(); ++i) {
    const Corners own{strip[i], strip[i + 1 + i % 2], strip[i + 2 - i % 2]};
    if (own[0] != own[1] && own[1] != own[2] && own[2] != own[0]) triangles.push_back(own);
  }
}

}  // namespace veneer

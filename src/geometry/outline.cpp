#include "geometry/outline.hpp"
#include "math/bounds.hpp"
#include "params/params.hpp"

namespace veneer {
namespace {

double distance_to_piece(const Vec3d& point, const Vec3d& from, const Vec3d& to) {
  const Vec3d along = to - from;
  return length(from + along * std::clamp(dot(point - from, along) / dot(along, along), 0.0, 1.0) -
                point);
}

bool lie_on_opposite_sides(const Vec3d& one, const Vec3d& other, const Vec3d& from,
                           const Vec3d& to) {
  return cross(to - from, one - from).z * cross(to - from, other - from).z < 0;
}

/// Points that are nearer than this share of the size are one, so that expressions can close a
/// loop.
constexpr double least_gap = 1e-9;

}  // namespace

Outline::Outline(std::span<const Vec3d> given) {
  Bounds bounds;
  for (const Vec3d& point : given) bounds.add(point);
  size_ = given.empty() ? 0 : bounds.radius();
  const auto are_one = [&](const Vec3d& a, const Vec3d& b) {
    return length(a - b) <= least_gap * size_;
  };
  for (std::size_t number = 0; number < given.size(); ++number) {
    if (!points.empty() && are_one(points.back().at, given[number])) {
      points.back().is_repeated = true;
    } else {
      points.push_back({given[number], number});
    }
  }
  is_loop = points.size() > 2 && are_one(points.front().at, points.back().at);
  if (!is_loop) return;
  points.front().is_repeated = points.front().is_repeated || points.back().is_repeated;
  points.pop_back();
}

double Outline::area() const {
  double twice = 0;
  for (std::size_t i = 1; i + 1 < points.size(); ++i)
    twice += cross(points[i].at - points[0].at, points[i + 1].at - points[0].at).z;
  return twice / 2;
}

std::optional<Outline::Contact> Outline::first_contact() const {
  const std::size_t pieces = points.size() - (is_loop ? 0 : 1);
  const auto end_of = [&](std::size_t piece) { return (piece + 1) % points.size(); };
  const auto box_of = [&](std::size_t piece) {
    const Vec3d margin = Vec3d::all(least_gap * size_);
    return Bounds{min(points[piece].at, points[end_of(piece)].at) - margin,
                  max(points[piece].at, points[end_of(piece)].at) + margin};
  };
  const auto touches = [&](std::size_t point, std::size_t piece) {
    return point != piece && point != end_of(piece) &&
           distance_to_piece(points[point].at, points[piece].at, points[end_of(piece)].at) <=
               least_gap * size_;
  };
  const auto straddles = [&](std::size_t one, std::size_t other) {
    return one != end_of(other) && other != end_of(one) &&
           lie_on_opposite_sides(points[one].at, points[end_of(one)].at, points[other].at,
                                 points[end_of(other)].at);
  };
  // A sweep upward, in which a piece meets only those that start below its top.
  std::vector<std::pair<Bounds, std::size_t>> boxes;
  boxes.reserve(pieces);
  for (std::size_t piece = 0; piece < pieces; ++piece) boxes.emplace_back(box_of(piece), piece);
  std::ranges::stable_sort(boxes, {}, [](const auto& entry) { return entry.first.low.y; });
  for (auto one = boxes.begin(); one != boxes.end(); ++one) {
    for (auto other = one + 1; other != boxes.end() && other->first.low.y <= one->first.high.y;
         ++other) {
      if (other->first.low.x > one->first.high.x || one->first.low.x > other->first.high.x)
        continue;
      const auto [earlier, later] = std::minmax(one->second, other->second);
      const bool crosses = straddles(earlier, later) && straddles(later, earlier);
      if (crosses || touches(earlier, later) || touches(end_of(earlier), later) ||
          touches(later, earlier) || touches(end_of(later), earlier))
        return Contact{earlier, later, crosses};
    }
  }
  return std::nullopt;
}

void Outline::check_is_simple(std::string_view key) const {
  const std::optional<Contact> contact = first_contact();
  if (!contact) return;
  const auto line = [&](std::size_t piece) {
    return fmt::format("from point {} to point {}", points[piece].number + 1,
                       points[(piece + 1) % points.size()].number + 1);
  };
  throw KeyError(key, "this {} {} itself: the line {} meets the one {}", key,
                 contact->crosses ? "crosses" : "crosses or touches", line(contact->later),
                 line(contact->earlier))
      .at_item(points[contact->later].number);
}

}  // namespace veneer

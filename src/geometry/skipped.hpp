#pragma once

#include <array>
#include <span>
#include <tuple>

#include "geometry/rays.hpp"

namespace veneer {

/// Hits that have been found already, which a search is to pass over. One on a mesh stands for its
/// triangle, and one on any other shape or CSG solid for the whole of it.
class Skipped {
 public:
  static constexpr std::size_t most = 8;

  bool is_full() const { return count_ == list_.size(); }
  void add(const Hits& hits) { list_[count_++] = {hits.object, hits.part, hits.face}; }

  /// The lanes that skip a shape.
  Mask shape(int object) const {
    Mask found(false);
    for (const Place& place : std::span(list_).first(count_)) found |= place.object == object;
    return found;
  }

  Mask triangle(int object, int part, int face) const {
    Mask found(false);
    for (const Place& place : std::span(list_).first(count_))
      found |= (place.object == object) & (place.part == part) & (place.face == face);
    return found;
  }

  /// Those on one object, in other numbers: renumber(part) gives a pair of an object and a part.
  template <class Renumber>
  Skipped within(int object, Renumber renumber) const {
    Skipped inner = *this;
    for (Place& place : std::span(inner.list_).first(count_)) {
      PerLane<int> objects = place.object.each();
      PerLane<int> parts = place.part.each();
      for (int lane = 0; lane < lanes; ++lane)
        std::tie(objects[lane], parts[lane]) =
            objects[lane] == object ? renumber(parts[lane]) : std::pair(-1, 0);
      place = {Int(objects), Int(parts), place.face};
    }
    return inner;
  }

 private:
  struct Place {
    Int object, part, face;
  };

  std::array<Place, most> list_;
  std::size_t count_ = 0;
};

}  // namespace veneer

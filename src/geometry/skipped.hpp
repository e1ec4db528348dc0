#pragma once

#include <array>
#include <limits>
#include <span>
#include <tuple>

#include "geometry/rays.hpp"

namespace veneer {

/// What a search is to pass over: hits that have been found already, and maybe all that lies
/// outside a range of objects. A hit on a mesh stands for its triangle, and one on any other shape
/// or CSG solid for the whole of it.
class Skipped {
 public:
  bool is_full() const { return count_ == list_.size(); }
  void add(const Hits& hits) { list_[count_++] = place_of(hits); }

  /// Skips the parts that these hits are on, and all that come before them in the scene.
  void up_to(const Hits& hits) { low_ = place_of(hits); }
  /// Skips the parts that these hits are on, and all that come after them.
  void from(const Hits& hits) { high_ = place_of(hits); }

  /// The lanes that skip a shape.
  Mask shape(int object) const {
    Mask found = !((low_.object < object) & (Int(object) < high_.object));
    for (const Place& place : std::span(list_).first(count_)) found |= place.object == object;
    return found;
  }

  Mask triangle(int object, int part, int face) const {
    const Place here{object, part, face};
    Mask found = !(low_.is_before(here) & here.is_before(high_));
    for (const Place& place : std::span(list_).first(count_))
      found |= (place.object == object) & (place.part == part) & (place.face == face);
    return found;
  }

  /// As seen from inside one object, where renumber(part) gives a pair of an object and a part.
  template <class Renumber>
  Skipped within(int object, Renumber renumber) const {
    const auto move_in = [&](Place& place) {
      PerLane<int> objects = select(place.object < object, Int(-1), Int(after_all)).each();
      PerLane<int> parts = place.part.each();
      for (int lane = 0; lane < lanes; ++lane) {
        if (place.object[lane] == object)
          std::tie(objects[lane], parts[lane]) = renumber(parts[lane]);
      }
      place = {Int(objects), Int(parts), place.face};
    };
    Skipped inner = *this;
    for (Place& place : std::span(inner.list_).first(count_)) move_in(place);
    move_in(inner.low_);
    move_in(inner.high_);
    return inner;
  }

 private:
  static constexpr int after_all = std::numeric_limits<int>::max();

  struct Place {
    Int object, part, face;

    Mask is_before(const Place& other) const {
      return (object < other.object) | ((object == other.object) & (part < other.part));
    }
  };

  static Place place_of(const Hits& hits) { return {hits.object, hits.part, hits.face}; }

  std::array<Place, 8> list_;
  std::size_t count_ = 0;
  Place low_{-1, 0, 0};
  Place high_{after_all, 0, 0};
};

}  // namespace veneer

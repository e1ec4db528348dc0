#pragma once

#include <array>
#include <span>

#include "geometry/rays.hpp"

namespace veneer {

/// Hits that have been found already, which a search is to pass over. One on a mesh stands for its
/// triangle, and one on any other shape for the whole shape.
class Skipped {
 public:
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

 private:
  struct Place {
    Int object, part, face;
  };

  std::array<Place, 8> list_;
  std::size_t count_ = 0;
};

}  // namespace veneer

#pragma once

#include <vector>

#include "geometry/world.hpp"
#include "material/material.hpp"

namespace veneer {

/// The volume of each object that is a medium. Where two overlap, the smaller takes the place of
/// the larger, as a bubble does in water. A surface that encloses nothing has `open_volume`.
std::vector<float> medium_volumes(const World& world);

inline constexpr float open_volume = 1e38f;

/// The media that rays are inside (Schmidt and Budge, "Simple Nested Dielectrics", 2002).
///
/// A ray holds just the number of a list, whose first member is the medium that counts. Lists
/// share their tails and never change, so a ray that splits in two need copy nothing.
class Media {
 public:
  static constexpr int air = 0;

  /// `volumes` must outlive it.
  explicit Media(std::span<const float> volumes) : volumes_(volumes) {}

  /// The lists once the `active` rays have entered some objects, or left them `from_behind`.
  Int crossed(Int lists, Int objects, Mask from_behind, const Interior& interior, Mask active);

  Float ior(Int lists) const;
  /// Where the list's first medium takes the place of an object.
  Mask hides(Int lists, Int objects, Mask active) const;
  /// The share of light that is not absorbed over a distance, by Beer's law.
  Color transmittance(Int lists, Float distance) const;

  /// Lists made since `size` was read may be dropped, once no ray holds them.
  std::size_t size() const { return nodes_.size(); }
  void shrink_to(std::size_t size) { nodes_.resize(size); }

 private:
  struct Medium {
    int object = -1;
    float ior = 1;
    Vec3f absorption{0, 0, 0};

    bool operator==(const Medium& other) const = default;
  };
  struct Node {
    Medium medium;
    int rest = air;
  };

  bool outranks(const Medium& medium, int object) const;
  int prepended(const Medium& medium, int rest);
  int with(int list, const Medium& medium);
  int without(int list, int node);
  int entered(int list, const Medium& medium);
  int left(int list, const Medium& medium);
  /// Gives `air` if there is none.
  template <class Test>
  int first_node(int list, Test test) const;

  std::span<const float> volumes_;
  std::vector<Node> nodes_{Node{}};
  bool absorbs_ = false;
};

}  // namespace veneer

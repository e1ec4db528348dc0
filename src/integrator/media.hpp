#pragma once

#include <vector>

#include "integrator/solids.hpp"
#include "material/material.hpp"

namespace veneer {

/// The media that rays are inside (Schmidt and Budge, "Simple Nested Dielectrics", 2002).
///
/// A ray holds just the number of a list, whose first member is the medium that counts. Lists
/// share their tails and never change, so a ray that splits in two need copy nothing.
class Media {
 public:
  static constexpr int air = 0;

  /// `solids` must outlive it.
  explicit Media(const Solids& solids) : solids_(solids) {}

  /// The lists once the `active` rays have entered some solids, or else `leave` them.
  Int crossed(Int lists, Int solids, Mask leave, const Interior& interior, Mask active);

  Float ior(Int lists) const;
  /// Where a solid's surface is no boundary, since the list's first medium has priority over it or
  /// is another piece of it.
  Mask hides(Int lists, Int solids, Mask active) const;
  /// The share of light that is not absorbed over a distance, by Beer's law.
  Color transmittance(Int lists, Float distance) const;

  /// Lists made since `size` was read may be dropped, once no ray holds them.
  std::size_t size() const { return nodes_.size(); }
  void shrink_to(std::size_t size) { nodes_.resize(size); }

 private:
  struct Medium {
    int solid = -1;
    float ior = 1;
    Vec3f absorption{0, 0, 0};
  };
  struct Node {
    Medium medium;
    int rest = air;
  };

  bool outranks(const Medium& medium, int solid) const;
  int prepended(const Medium& medium, int rest);
  int with(int list, const Medium& medium);
  int without(int list, int node);
  int entered(int list, const Medium& medium);
  int left(int list, const Medium& medium);
  /// Gives `air` if there is none.
  template <class Test>
  int first_node(int list, Test test) const;

  const Solids& solids_;
  std::vector<Node> nodes_{Node{}};
  bool absorbs_ = false;
};

}  // namespace veneer

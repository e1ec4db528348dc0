#pragma once

#include "geometry/object.hpp"

namespace veneer {

/// Constructive solid geometry: a solid that is made by joining and cutting closed shapes.
struct CsgTerm {
  enum class Operation {
    none,
    unite,
    intersect,
    subtract,  ///< takes the rest from the first
  };

  Operation operation = Operation::none;
  std::vector<CsgTerm> operands{};
  Object object{};  ///< if it has no operation: a closed shape, placed in the solid's space
  /// Whether a material is given here, and is not only handed down from a term above.
  bool gives_material = false;
};

/// Returns nothing if its bounds show that it is empty. Throws Error if it has more than
/// `most_faces`, which are the pairs of a shape and one that it cuts, and the shapes that cut none.
std::shared_ptr<const Body> csg_solid(CsgTerm term, std::size_t most_faces);

}  // namespace veneer

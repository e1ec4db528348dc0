#pragma once

#include <memory>

#include "math/bounds.hpp"

namespace veneer {

/// A thing counts as flat if it is no thicker than this share of its radius.
inline constexpr double flat_thickness = 0.04;

/// What an object places: one `Shape`, or a `Compound` of several. It is in object space, and apart
/// from `center` its points are measured from that centre.
class Body {
 public:
  Body(const Vec3d& center, const Bounds& bounds) : center_(center), bounds_(bounds) {}
  virtual ~Body() = default;

  const Vec3d& center() const { return center_; }
  /// Empty if it is infinite.
  const Bounds& bounds() const { return bounds_; }

  virtual int part_count() const { return 1; }
  /// The segments or triangles that were made for it alone, as a measure of its memory.
  virtual std::size_t pieces_made() const { return 0; }

  /// Whether it has an inside.
  virtual bool is_closed() const { return false; }
  /// The volume that it encloses, if it is closed.
  virtual std::optional<double> volume() const { return std::nullopt; }
  /// The unit normal on its front, if all of it lies in one plane, or nearly so.
  virtual std::optional<Vec3d> flat_normal() const { return std::nullopt; }
  virtual std::optional<float> sphere_radius() const { return std::nullopt; }
  /// A smaller body that is the same within `region`, if it is far larger than that and has one.
  virtual std::shared_ptr<const Body> trimmed_to(const Bounds& /*region*/) const { return nullptr; }
  /// A shift toward `target` that leaves the shape the same. An infinite plane is centred near the
  /// camera in this way, which keeps its coordinates small.
  virtual Vec3d slide_toward(const Vec3d& /*target*/) const { return {0, 0, 0}; }

 private:
  Vec3d center_;
  Bounds bounds_;
};

}  // namespace veneer

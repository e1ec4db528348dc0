#pragma once

#include "scene/model.hpp"

namespace veneer {

/// Checks shapes where they are placed. Each function records its faults, and throws Abandoned.
class ShapeChecks {
 public:
  explicit ShapeChecks(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// That floats can hold it. `node` is where to report that.
  void check_size(const Object& object, const Node& node) const;
  /// That a shape can be a part of a CSG `solid`.
  void check_is_closed(const Model& shape, const Model& solid) const;
  /// Warns of textures that will not look as they were meant to. `unmapped` is of the scene's
  /// material for it, if any.
  void advise_on_mapping(const Model& shape, const std::optional<Unmapped>& unmapped);
  /// Warns if an object's displacement can only be a bump.
  void advise_on_displacement(const Model& model, const Object& object);

 private:
  void advise_once(const Model& model, std::string_view advice);

  Diagnostics& diagnostics_;
  std::set<std::string_view> advice_given_;
  std::set<std::pair<const Shape*, bool>> meshes_seen_;
};

}  // namespace veneer

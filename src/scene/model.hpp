#pragma once

#include "geometry/csg.hpp"
#include "scene/mapping_checks.hpp"

namespace veneer {

struct Model;

/// A model where an object of the scene's text puts it.
struct Placed {
  std::shared_ptr<const Model> model{};
  Transform transform{};
  MaterialPtr material{};
  MapperPtr mapping{};
  Unmapped unmapped{};             ///< of that material
  const Node* instance = nullptr;  ///< if it is one
};

/// A shape, or something that holds other models. One is read once, however often it is placed.
struct Model {
  /// What it amounts to, once everything in it is written out.
  struct Totals {
    double shapes = 0;
    double objects = 0;  ///< likewise, but a CSG solid counts as one
    int depth = 0;
    MaterialTraits of_own_materials{};
    /// The traits of the default materials of its shapes that have none, if there are such shapes.
    std::optional<MaterialTraits> of_bare_shapes{};
    bool needs_own_place = false;  ///< it holds a plane, or a file's camera or lights

    void add(const Placed& member);
    /// Its traits when it is placed with `material`, which may be null.
    MaterialTraits traits_with(const MaterialPtr& material) const;
  };

  const Node* node = nullptr;
  std::string_view type{};
  Totals totals{};

  std::shared_ptr<const Shape> shape{};
  std::shared_ptr<const std::vector<MaterialPtr>> part_materials{};
  std::unique_ptr<const Params> mesh_keys{};  ///< if the shape is a mesh file

  std::vector<Placed> members{};
  CsgTerm::Operation operation = CsgTerm::Operation::none;

  bool is_csg() const { return operation != CsgTerm::Operation::none; }
  /// Whether its first two members hold as many shapes as each other.
  bool starts_evenly() const {
    return members[0].model->totals.shapes == members[1].model->totals.shapes;
  }
  bool is_repeat() const { return type == "repeat"; }
};

}  // namespace veneer

#include "scene/object_types.hpp"
#include "scene/limits.hpp"

namespace veneer {
namespace {

std::vector<Declaration> holder_declarations() {
  const Key solids{"objects", Kind::structure, required,
                   "a list of the solids to combine: closed shapes, closed meshes, or objects that "
                   "are made of those"};
  return {
      {.summary = "Objects that are transformed together. Members with no material or mapping of "
                  "their own use the group's.",
       .example = R"({"type": "group", "transform": [{"translate": [0, 0.7, 0]}], "objects": [
  {"type": "sphere", "radius": 0.7}, {"type": "sphere", "center": [0, 0.95, 0], "radius": 0.4}]})",
       .keys = {{"objects", Kind::structure, required, "a list of objects"}},
       .name = "group"},
      {.summary = "The CSG union: one solid that fills all of its objects. Unlike a group it has "
                  "no inner surfaces, which matters for glass.",
       .example = R"({"type": "union", "objects": [
  {"type": "sphere", "center": [-0.4, 0.8, 0], "radius": 0.8},
  {"type": "box", "min": [0, 0, -0.6], "max": [1.2, 1.2, 0.6]}]})",
       .keys = {solids},
       .name = "union"},
      {.summary = "The CSG intersection: the space that is inside all of its objects. A face of a "
                  "later object defaults to the first object's material.",
       .example = R"({"type": "intersection", "objects": [
  {"type": "box", "min": [-0.8, 0, -0.8], "max": [0.8, 1.6, 0.8]},
  {"type": "sphere", "center": [0, 0.8, 0], "radius": 1.08}]})",
       .keys = {solids},
       .name = "intersection"},
      {.summary = "The CSG difference: the first object, with the others cut out of it. A cut face "
                  "has the material of the object that cut it; that defaults to the first "
                  "object's, whose solid texture continues through the cut.",
       .example = R"({"type": "difference", "objects": [
  {"type": "box", "min": [-0.8, 0, -0.8], "max": [0.8, 1.6, 0.8]},
  {"type": "sphere", "center": [0, 0.8, 0], "radius": 1}]})",
       .keys = {solids},
       .name = "difference"},
      {.summary = "Places a copy of one of the scene's named `shapes`. The instance's material and "
                  "mapping replace those of the shape as a whole, but parts that have their own "
                  "keep them.",
       .example = R"({"type": "instance", "of": "pawn", "transform": [{"scale": 2}]})",
       .keys = {{"of", Kind::name, required, "the name of an entry in the scene's `shapes`"}},
       .name = "instance"},
      {.summary = "Copies of an object. Expressions in `object` and `step` can read the copy's "
                  "number, which counts from 0.",
       .example = R"({"type": "repeat", "count": 12, "step": [{"rotate": 30, "axis": [0, 1, 0]}],
 "object": {"type": "cylinder", "base": [1, 0, 0], "top": [1, "= 0.3 + i/8", 0], "radius": 0.2}})",
       .keys = {{"object", Kind::structure, required, "the object to copy"},
                {"count", Kind::integer, required, "the number of copies",
                 from_to(0, limits::objects)},
                {"step", Kind::transform, "[]",
                 "the transform from each copy to the next, so copy i gets it i times"},
                {"index", Kind::name, R"("i")",
                 "the variable that holds the copy's number; give nested repeats different names, "
                 "so that expressions can read both"}},
       .name = "repeat"},
  };
}

}  // namespace

const Declaration& placement_keys() {
  static const Declaration block{
      .keys = {
          {"material", Kind::material, no_default,
           "the object's material; defaults to the group's, then the mesh file's, then light grey"},
          {"transform", Kind::transform, "[]",
           "steps that move, rotate or scale the object, together with its textures"},
          {"mapping", Kind::mapping, no_default,
           "the texture mapping for those of the object's textures that have none of their own; "
           "defaults to the group's, then the shape's own"},
      }};
  return block;
}

const Types<Shape>& object_types() {
  static const Types<Shape> table = [] {
    Types<Shape> types = types_of<Shape>();
    for (Declaration& holder : holder_declarations()) types.push_back({nullptr, std::move(holder)});
    for (Type<Shape>& type : types)
      type.declaration.keys = type.declaration.keys + placement_keys().keys;
    return types;
  }();
  return table;
}

}  // namespace veneer

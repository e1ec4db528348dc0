#include "scene/object_types.hpp"
#include "scene/limits.hpp"

namespace veneer {
namespace {

std::vector<Declaration> holder_declarations() {
  const Key solids{"objects", Kind::structure, required,
                   "closed shapes, closed meshes, or objects that are made of those"};
  return {
      {.summary =
           "Objects that move together. Its material and mapping go to those that have none.",
       .example = R"({"type": "group", "transform": [{"translate": [0, 0.7, 0]}], "objects": [
  {"type": "sphere", "radius": 0.7}, {"type": "sphere", "center": [0, 0.95, 0], "radius": 0.4}]})",
       .keys = {{"objects", Kind::structure, required, "a list of objects"}},
       .name = "group"},
      {.summary = "One solid, which holds what is inside any of its objects. Unlike a group it has "
                  "no inner surfaces, which matters for glass.",
       .example = R"({"type": "union", "objects": [
  {"type": "sphere", "center": [-0.4, 0.8, 0], "radius": 0.8},
  {"type": "box", "min": [0, 0, -0.6], "max": [1.2, 1.2, 0.6]}]})",
       .keys = {solids},
       .name = "union"},
      {.summary = "What is inside all of its objects. A face of a later one that has no material "
                  "shows the first's.",
       .example = R"({"type": "intersection", "objects": [
  {"type": "box", "min": [-0.8, 0, -0.8], "max": [0.8, 1.6, 0.8]},
  {"type": "sphere", "center": [0, 0.8, 0], "radius": 1.08}]})",
       .keys = {solids},
       .name = "intersection"},
      {.summary =
           "The first object, with the rest cut out of it. A cut face has its cutter's material if "
           "that has one, and otherwise the first's, whose solid texture runs on through the cut.",
       .example = R"({"type": "difference", "objects": [
  {"type": "box", "min": [-0.8, 0, -0.8], "max": [0.8, 1.6, 0.8]},
  {"type": "sphere", "center": [0, 0.8, 0], "radius": 1}]})",
       .keys = {solids},
       .name = "difference"},
      {.summary = "Places one of the scene's `shapes`. Its material and mapping replace those at "
                  "the top of that shape, and parts that have their own keep them.",
       .example = R"({"type": "instance", "of": "pawn", "transform": [{"scale": 2}]})",
       .keys = {{"of", Kind::name, required, "a name in `shapes`"}},
       .name = "instance"},
      {.summary = "Copies of an object. Expressions in `object` and `step` can read the copy's "
                  "number, from 0.",
       .example = R"({"type": "repeat", "count": 12, "step": [{"rotate": 30, "axis": [0, 1, 0]}],
 "object": {"type": "cylinder", "base": [1, 0, 0], "top": [1, "= 0.3 + i/8", 0], "radius": 0.2}})",
       .keys = {{"object", Kind::structure, required, "what to copy"},
                {"count", Kind::integer, required, "how many copies", from_to(0, limits::objects)},
                {"step", Kind::transform, "[]", "a transform that copy i gets i times"},
                {"index", Kind::name, R"("i")",
                 "the name of the copy's number, so that a repeat within another can read both"}},
       .name = "repeat"},
  };
}

}  // namespace

const Declaration& placement_keys() {
  static const Declaration block{
      .keys = {
          {"material", Kind::material, no_default,
           "otherwise its group's, its file's or a light grey"},
          {"transform", Kind::transform, "[]", "moves it, with its textures"},
          {"mapping", Kind::mapping, no_default, "for its textures that have none of their own"},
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

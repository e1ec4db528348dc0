#include "geometry/csg_sweep.hpp"
#include "math/lookup.hpp"

namespace veneer {
namespace {

using CsgOperation = CsgTree::Operation;

Mask inside_whole(CsgOperation operation, Mask first, Mask second) {
  if (operation == CsgOperation::unite) return first | second;
  return first & (operation == CsgOperation::intersect ? second : !second);
}

}  // namespace

CsgSweep::CsgSweep(const CsgTree& tree, const Vec3d& origin) : tree_(tree) {
  boxes_.reserve(tree.nodes().size());
  for (const CsgTree::Node& node : tree.nodes())
    boxes_.push_back(BoundingBox::around(node.bounds.transformed(translation(-origin))));
  pieces_.reserve(tree.leaves().size());
  for (const CsgTree::Leaf& leaf : tree.leaves()) {
    pieces_.emplace_back(leaf.object, origin);
    material_depths_.push_back(leaf.material_depth);
  }
}

int CsgSweep::add_steps(int number, const Rays& rays, const Vec3& inverse_direction, Mask active,
                        Steps& steps) const {
  constexpr int nothing = CsgTree::nothing;
  active &= boxes_[number].met_by(rays.origin, inverse_direction, rays.limit);
  if (none(active)) return nothing;
  const CsgTree::Node& node = tree_.nodes()[number];
  const std::size_t size_before = steps.size();
  if (node.operation == CsgOperation::none) {
    const PieceCrossing next = pieces_[node.first].next_crossing(rays, active);
    if (none(next.hits.found)) return nothing;
    steps.push_back({.node = &node,
                     .first = nothing,
                     .second = nothing,
                     .is_inside = pieces_[node.first].holds_origins(rays, next),
                     .next = next});
    return static_cast<int>(size_before);
  }

  const int first = add_steps(node.first, rays, inverse_direction, active, steps);
  if (first == nothing && node.operation != CsgOperation::unite) return nothing;
  const int second = add_steps(node.second, rays, inverse_direction, active, steps);
  if (second == nothing && node.operation == CsgOperation::intersect) {
    steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(size_before), steps.end());
    return nothing;
  }
  if (first == nothing || second == nothing) return std::max(first, second);
  steps.push_back(
      {.node = &node,
       .first = first,
       .second = second,
       .is_inside = inside_whole(node.operation, steps[first].is_inside, steps[second].is_inside)});
  return static_cast<int>(steps.size()) - 1;
}

void CsgSweep::cross_piece(Step& step, const Rays& rays, Mask open, Float until) const {
  PieceCrossing& next = step.next;
  const Mask crosses = open & (next.hits.t - next.slack <= until);
  if (none(crosses)) return;
  const CsgPiece& piece = pieces_[step.node->first];
  const PieceCrossing later = piece.next_crossing(
      {rays.origin, rays.direction, rays.limit, max(until, next.hits.t + next.slack)}, crosses);
  step.is_inside = select(crosses, piece.is_inside(!next.leaves, later), step.is_inside);
  step.crossed.take(crosses, next.hits);
  next.hits.take(crosses, later.hits);
  next.slack = select(crosses, later.slack, next.slack);
  next.leaves = select(crosses, later.leaves, next.leaves);
}

void CsgSweep::name_leaves(Step& step, const Steps& steps) const {
  const CsgTree::Node& node = *step.node;
  if (node.operation == CsgOperation::none) {
    step.surface = step.stock = step.filling = node.first;
    return;
  }
  const Step& first = steps[step.first];
  const Step& second = steps[step.second];
  const auto has_changed = [](const Step& one) { return one.was_inside ^ one.is_inside; };
  const auto is_there = [](const Step& one) { return one.was_inside | one.is_inside; };
  // Among equals the later shows. A cutter does not where it is only flush with a face.
  const Mask are_equals(node.depth == CsgTree::among_equals);
  const Mask shows_second = has_changed(second) & ((!has_changed(first)) |
                                                   (are_equals & (first.surface < second.surface)));
  const Mask is_plain =
      CsgTree::shows_material_of_first(node, gather(material_depths_.data(), second.stock));
  step.surface = select(shows_second, second.surface, first.surface);
  step.stock = select(shows_second, select(is_plain, first.filling, second.stock), first.stock);
  const Mask second_fills = Mask(node.operation == CsgOperation::unite) & is_there(second) &
                            ((!is_there(first)) | (first.filling < second.filling));
  step.filling = select(second_fills, second.filling, first.filling);
}

CsgSweep::Result CsgSweep::first_crossing(const Rays& rays, Mask active) const {
  thread_local Steps steps;
  steps.clear();
  Result result{Hits::none_within(rays.limit), 0};
  if (add_steps(tree_.root(), rays, inverse_of(rays.direction), active, steps) == CsgTree::nothing)
    return result;

  Mask found(false);
  for (Mask open = active;;) {
    Float until = infinity;
    Float nearest = infinity;
    for (const Step& step : steps) {
      if (step.first != CsgTree::nothing) continue;
      nearest = min(nearest, step.next.hits.t);
      until = min(until, step.next.hits.t + step.next.slack);
    }
    open &= (nearest < rays.limit) & !found;
    if (none(open)) break;
    for (Step& step : steps) {
      step.was_inside = select(open, step.is_inside, step.was_inside);
      if (step.first == CsgTree::nothing) {
        cross_piece(step, rays, open, until);
      } else {
        step.is_inside = inside_whole(step.node->operation, steps[step.first].is_inside,
                                      steps[step.second].is_inside);
      }
    }
    found |= open & (steps.back().was_inside ^ steps.back().is_inside);
    if (none(open & !found)) break;
  }
  if (none(found)) return result;

  for (Step& step : steps) name_leaves(step, steps);
  for (const Step& step : steps) {
    if (step.first == CsgTree::nothing)
      result.hits.take(found & (steps.back().surface == step.node->first), step.crossed);
  }
  result.hits.object = select(found, steps.back().surface, Int(0));
  result.stock = steps.back().stock;
  return result;
}

}  // namespace veneer

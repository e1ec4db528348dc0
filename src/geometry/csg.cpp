#include "geometry/csg.hpp"

#include <map>

#include "geometry/compound.hpp"
#include "geometry/csg_sweep.hpp"
#include "geometry/cut_face.hpp"
#include "mesh/measures.hpp"

namespace veneer {
namespace {

/// Whether a closed shape's normals point into it, as a mesh's may.
bool faces_inward(const Body& body) {
  const auto* mesh = dynamic_cast<const Mesh*>(&body);
  return mesh != nullptr && !mesh->is_closed() &&
         bodies_of(mesh->data().parts, true).volumes.back().value_or(0) < 0;
}

/// Its members are its faces.
class CsgSolid final : public Compound {
 public:
  CsgSolid(CsgTree tree, std::size_t most_faces)
      : Compound(tree.nodes()[tree.root()].bounds),
        tree_(std::move(tree)),
        sweep_(tree_, center()),
        faces_(tree_.faces(most_faces)) {
    std::map<const Body*, bool> inward;
    objects_.reserve(faces_.size());
    instances_.reserve(faces_.size());
    for (const auto& [surface, stock] : faces_) {
      const CsgTree::Leaf& leaf = tree_.leaves()[surface];
      const auto [known, is_new] = inward.try_emplace(leaf.object.body.get());
      if (is_new) known->second = faces_inward(*leaf.object.body);
      objects_.push_back(
          cut_face(leaf.object, tree_.leaves()[stock].object, leaf.is_taken_away != known->second));
      instances_.emplace_back(objects_.back(), center());
    }
    set_members(instances_);
  }

  Hits intersect(const Rays& rays, Mask active, const Skipped* skipped) const override {
    if (skipped != nullptr) active &= !skipped->shape(0);
    auto [hits, stock] = first_crossing(rays, active);
    for (Mask left = hits.found; any(left);) {
      const CsgTree::Face face{hits.object[first_lane(left)], stock[first_lane(left)]};
      const Mask here = left & (hits.object == face.first) & (stock == face.second);
      left &= !here;
      const auto place = std::ranges::lower_bound(faces_, face);
      if (place == faces_.end() || *place != face) {
        hits.found &= !here;  // rounding has put it outside the bounds of what it cuts
      } else {
        hits.part = select(
            here, hits.part + first_part_of(static_cast<int>(place - faces_.begin())), hits.part);
      }
    }
    hits.object = 0;
    return hits;
  }

  Mask occluded(const Rays& rays, Mask active) const override {
    return first_crossing(rays, active).hits.found;
  }

  std::size_t pieces_made() const override { return 4 * (tree_.leaves().size() + faces_.size()); }
  bool is_closed() const override { return true; }

  /// From the lengths inside it of a grid of parallel rays. That is near enough to tell which of
  /// two is smaller.
  std::optional<double> volume() const override {
    constexpr int side = 32;
    const Vec3f half = bounds().high.as<float>();
    double lengths = 0;
    for (int first = 0; first < side * side; first += lanes) {
      const Int number = lane_numbers() + first;
      const auto across = [](Int cell) { return (to_float(cell) + 0.5f) * (2.0f / side) - 1; };
      Rays rays{Vec3{across(number & (side - 1)), across(number >> 5), -2} * half, {0, 0, 1}};
      Float sum = 0;
      Float side_of_sum = -1;
      for (Hits hits = first_crossing(rays, Mask(true)).hits; any(hits.found);
           hits = first_crossing(rays, hits.found).hits) {
        sum += select(hits.found, side_of_sum * min(hits.t, 3 * half.z), 0.0f);
        side_of_sum = -side_of_sum;
        rays.start = hits.t + 1e-5f * largest(half);
      }
      for (const float length : sum.each()) lengths += std::max(length, 0.0f);
    }
    return (lengths + 1e-3 * half.z) * 4 * half.x * half.y / (side * side);
  }

 private:
  CsgSweep::Result first_crossing(const Rays& rays, Mask active) const {
    const RebasedRays near(rays, bounds());
    CsgSweep::Result result = sweep_.first_crossing(near.rays, active & is_traceable(near.rays));
    result.hits.t = near.original_t(result.hits.t);
    result.hits.found &= result.hits.t < rays.limit;
    return result;
  }

  CsgTree tree_;
  CsgSweep sweep_;
  std::vector<CsgTree::Face> faces_;
  std::vector<Object> objects_;
  std::vector<Instance> instances_;
};

/// Returns whether any shape has changed.
bool trim_to(const Bounds& region, CsgTerm& term) {
  bool has_changed = false;
  for (CsgTerm& operand : term.operands) has_changed = trim_to(region, operand) || has_changed;
  if (term.operation != CsgTerm::Operation::none) return has_changed;
  auto smaller =
      term.object.body->trimmed_to(region.transformed(inverse(term.object.from_center()).value()));
  if (!smaller) return false;
  term.object.body = std::move(smaller);
  return true;
}

}  // namespace

std::shared_ptr<const Body> csg_solid(CsgTerm term, std::size_t most_faces) {
  CsgTree tree(term);
  if (tree.root() == CsgTree::nothing) return nullptr;
  // People cut a thing in half with a vast box, whose rounding would swamp the thing's detail.
  if (trim_to(tree.nodes()[tree.root()].bounds, term)) tree = CsgTree(term);
  if (tree.root() == CsgTree::nothing) return nullptr;
  return std::make_shared<CsgSolid>(std::move(tree), most_faces);
}

}  // namespace veneer

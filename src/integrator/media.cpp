#include "integrator/media.hpp"

namespace veneer {

Int Media::crossed(Int lists, Int solids, Mask leave, const Interior& interior, Mask active) {
  absorbs_ = absorbs_ || any(active & (largest(interior.absorption) > 0));
  for (Mask open = active; any(open);) {
    const int lane = first_lane(open);
    const Medium medium{solids[lane], interior.ior[lane], in_lane(interior.absorption, lane)};
    const bool leaves = holds_in(leave, lane);
    const int list = lists[lane];
    const Mask alike = (lists == list) & (solids == medium.solid) & (leaves ? leave : !leave) &
                       (interior.ior == medium.ior) &
                       (magnitude(interior.absorption - medium.absorption) == 0);
    const Mask done = open & (alike | (lane_numbers() == lane));
    lists = select(done, Int(leaves ? left(list, medium) : entered(list, medium)), lists);
    open &= !done;
  }
  return lists;
}

Float Media::ior(Int lists) const {
  if (none(Int(air) < lists)) return 1;
  PerLane<float> values;
  for (int lane = 0; lane < lanes; ++lane) values[lane] = nodes_[lists[lane]].medium.ior;
  return Float(values);
}

Mask Media::hides(Int lists, Int solids, Mask active) const {
  unsigned hidden = 0;
  for (unsigned open = bits_of(active & (Int(air) < lists)); open != 0; open &= open - 1) {
    const int lane = std::countr_zero(open);
    const Medium& first = nodes_[lists[lane]].medium;
    const bool is_same = first.solid == solids[lane] && !solids_[first.solid].is_open();
    hidden |= is_same || outranks(first, solids[lane]) ? 1U << lane : 0;
  }
  return mask_of(hidden);
}

Color Media::transmittance(Int lists, Float distance) const {
  if (!absorbs_ || none(Int(air) < lists)) return Color::all(1);
  const auto left_of = [&](float Vec3f::*channel) {
    PerLane<float> rates;
    for (int lane = 0; lane < lanes; ++lane)
      rates[lane] = nodes_[lists[lane]].medium.absorption.*channel;
    return select(Float(rates) > 0, exp2(-Float(rates) * distance), 1.0f);
  };
  return {left_of(&Vec3f::x), left_of(&Vec3f::y), left_of(&Vec3f::z)};
}

bool Media::outranks(const Medium& medium, int solid) const {
  if (medium.solid < 0 || solids_[medium.solid].is_open()) return false;
  const float its = solids_[medium.solid].volume;
  return its < solids_[solid].volume || (its == solids_[solid].volume && medium.solid > solid);
}

int Media::prepended(const Medium& medium, int rest) {
  nodes_.push_back({medium, rest});
  return static_cast<int>(nodes_.size()) - 1;
}

int Media::with(int list, const Medium& medium) {
  const Node first = nodes_[list];
  return outranks(first.medium, medium.solid) ? prepended(first.medium, with(first.rest, medium))
                                              : prepended(medium, list);
}

int Media::without(int list, int node) {
  const Node first = nodes_[list];
  return list == node ? first.rest : prepended(first.medium, without(first.rest, node));
}

template <class Test>
int Media::first_node(int list, Test test) const {
  while (list != air && !test(nodes_[list].medium)) list = nodes_[list].rest;
  return list;
}

// A solid may be built of several open surfaces, so those count as one if their indices are equal.
// A closed one is listed once for each of its overlapping pieces that the ray is in.

int Media::entered(int list, const Medium& medium) {
  if (!solids_[medium.solid].is_open()) return with(list, medium);
  const auto is_same = [&](const Medium& other) {
    return other.solid == medium.solid ||
           (other.ior == medium.ior && solids_[other.solid].is_open());
  };
  return first_node(list, is_same) == air ? with(list, medium) : list;
}

int Media::left(int list, const Medium& medium) {
  int node = first_node(list, [&](const Medium& other) { return other.solid == medium.solid; });
  if (node == air)
    node = first_node(list, [&](const Medium& other) { return other.ior == medium.ior; });
  return node == air ? list : without(list, node);
}

}  // namespace veneer

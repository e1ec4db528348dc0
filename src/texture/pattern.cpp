#include "texture/pattern.hpp"

namespace veneer {

Color Pattern::color_at(const Lookup& lookup) const {
  const Coverage covered = coverage(lookup);
  Color sum = Color::all(0);
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    const Mask shown = lookup.active & (covered.share(part) > 0);
    if (none(shown)) continue;
    sum += only(shown, evaluate(parts_[part], lookup.only_for(shown)) *
                           (covered.share(part) * covered.tint_of(part)));
  }
  return sum;
}

}  // namespace veneer

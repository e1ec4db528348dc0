#include "texture/pattern.hpp"
#include "texture/tangent_frame.hpp"

namespace veneer {

Color Pattern::color_at(const Lookup& lookup) const {
  Color sum = Color::all(0);
  for_each_part(lookup, parts_.size(),
                [&](std::size_t part, const Lookup& shown, Float share, Float tint) {
                  Color color = evaluate(parts_[part], shown);
                  if (shown.fixed != lookup.fixed) color = turned_if_normal(color, shown, lookup);
                  sum += only(shown.active, color * (share * tint));
                });
  return sum;
}

}  // namespace veneer

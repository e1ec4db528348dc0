#include "texture/cell_pattern.hpp"

namespace veneer {
namespace {

class Planks final : public CellPattern {
 public:
  explicit Planks(const Params& params)
      : CellPattern(params, 2, 1),
        is_herringbone_(params.chosen<Layout>("layout") == Layout::herringbone),
        width_(params.number("width")),
        length_(params.has("length") ? params.number("length") / width_
                : is_herringbone_    ? 5
                                     : 10),
        gap_(std::min(params.number("gap_width") / width_, 1.0f)) {
    if (is_herringbone_) length_ = std::max(std::round(length_), 1.0f);
  }

  Coverage coverage(const Lookup& lookup) const override {
    const auto shares = [&](const Vec3& p, const Vec3& box) {
      const Vec3 at = value_of(board_at(p.as<Dual>()).local);
      const Vec3 sides =
          (is_herringbone_ ? Vec3::all(length(box) * std::sqrt(0.5f)) : box) / width_;
      const auto clear_of_gaps = [&](Float from_middle, Float side, float size) {
        return 1 - pulse((from_middle + gap_ / 2) / size + 0.5f, side / size,
                         std::min(gap_ / size, 1.0f));
      };
      return two_shares(1 -
                        clear_of_gaps(at.x, sides.x, 1) * clear_of_gaps(at.y, sides.y, length_));
    };
    return coverage_by(lookup, shares, Vec3f{1, is_herringbone_ ? 1 : 1 / length_, 0} / width_);
  }

  Cell cell_at(const Vec3& p) const override {
    const auto [id, local] = board_at(p.as<Dual>());
    const Float inside = min(0.5f - abs(local.x.value), length_ / 2 - abs(local.y.value));
    return {id, (inside - gap_ / 2) * (width_ * unit().x)};
  }

 private:
  enum class Layout { straight, herringbone };

  struct Board {
    Vec3 id;
    DualVec local;  ///< across and along it from its middle, in widths
  };

  /// The board of a row in which one starts at each multiple of `period` from `start`.
  Board in_row(const Dual& across, const Dual& along, Float start, float period, float kind) const {
    const Float row = floor(across.value);
    const Float number = floor((along.value - start) / period);
    return {{row, number, kind},
            {across - (row + 0.5f), along - (start + number * period + length_ / 2), Dual(0)}};
  }

  Board board_at(const DualVec& p) const {
    const Dual x = p.x * (1 / width_);
    const Dual y = p.y * (1 / width_);
    if (!is_herringbone_) {
      // Steps of the golden ratio keep the ends in neighbouring rows apart.
      const Float row = floor(x.value);
      const Float stagger = fract(row * 0.618034f) + 0.2f * unit_interval(hash(to_int(row)));
      return in_row(x, y, stagger * length_, length_, 0);
    }
    // Turned by 45°, the boards lie along the axes, and each starts one width after its neighbour.
    const Dual a = (x + y) * std::sqrt(0.5f);
    const Dual b = (y - x) * std::sqrt(0.5f);
    const Board first = in_row(-b, a, -1 - floor(-b.value), 2 * length_, 0);
    const Board second = in_row(a, b, floor(a.value) + 1, 2 * length_, 1);
    const Mask is_first = first.local.y.value < length_ / 2;
    return {select(is_first, first.id, second.id), select(is_first, first.local, second.local)};
  }

  /// Each board keeps near the origin, where `wood` has its finest figure.
  DualVec piece_coordinates(const DualVec& p, const Vec3& random) const override {
    return board_at(p).local * width_ + random * Vec3f{0.5f, 0.5f, 0};
  }

  bool is_herringbone_;
  float width_;
  float length_;  ///< this and the gap are in widths
  float gap_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "planks">() {
  return {
      construct<Planks>,
      {.summary = "Boards with gaps between them. The texture inside a board has u across it and v "
                  "along it.",
       .example = R"({"type": "planks", "layout": "herringbone", "variation": 0.2,
 "board": {"type": "wood", "preset": "oak", "cut": "flat", "scale": [300, 50, 300]}})",
       .keys =
           Keys{{"board", Kind::part,
                 R"({"type": "wood", "preset": "oak", "cut": "flat", "scale": [300, 50, 300]})",
                 "the boards"},
                {"gap", Kind::part, R"("#1d140c")", "the gaps between the boards"},
                choice("layout", R"("straight")",
                       "`straight` boards run along v, and `herringbone` boards zigzag along it",
                       {"straight", "herringbone"}),
                {"width", Kind::number, "0.125",
                 "the width of a board, including its gap, in texture coordinates",
                 from_to(1e-6, 1e6)},
                {"length", Kind::number, no_default,
                 "the length of a board; defaults to 10 times `width`, or 5 times in a "
                 "herringbone, where any length is rounded to a whole number of widths",
                 from_to(1e-6, 1e6)},
                {"gap_width", Kind::number, "0.002",
                 "the width of the gaps, in the same units as `width`", not_negative}} +
           CellPattern::keys("true") + Placement::keys("1")}};
}

}  // namespace veneer

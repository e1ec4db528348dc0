#pragma once

#include "scene/diagnostics.hpp"
#include "scene/limits.hpp"

namespace veneer {

/// Counts the work that repeats and curved shapes cause, which a short scene can make huge. Each
/// function throws SceneError once it passes `limits::expansion`.
class Expansion {
 public:
  explicit Expansion(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  double spent() const { return spent_; }

  void add_values(std::size_t count, const Span& where) {
    spent_ += static_cast<double>(count);
    check(spent_, where);
  }
  /// Segments or triangles.
  void add_pieces(std::size_t count, const Span& where) { add_values(8 * count, where); }
  /// A copy that is kept, or a term of a CSG solid.
  void add_copy(const Span& where) { add_values(16, where); }
  /// One step through the holders that lead to an object.
  void add_placing(const Span& where) { add_values(5, where); }

  /// Refuses at once a repeat that will clearly go past the limit, going by what one of its copies
  /// has cost. Copies that are not alike may shrink, as the layers of a pyramid do.
  void check_projected(double cost, std::size_t copies, bool are_alike, const Span& where) const {
    check(spent_ + (are_alike ? 0.75 : 0.1) * cost * static_cast<double>(copies), where);
  }

 private:
  void check(double total, const Span& where) const {
    if (total <= limits::expansion) return;
    diagnostics_.stop(
        where,
        fmt::format(
            R"(the scene expands past the limit of {:.0f} values here; copies cost least if they differ only in "transform", so name the thing in "shapes", and place that)",
            limits::expansion));
  }

  Diagnostics& diagnostics_;
  double spent_ = 0;
};

}  // namespace veneer

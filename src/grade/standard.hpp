#pragma once

#include <set>

#include "compare/verdict.hpp"

namespace veneer {

/// A freedom of right tracers that a teacher may take away.
enum class Requirement { size, srgb, rounding, centers, antialiasing, filter };

/// What the command line calls them, in order.
inline constexpr std::array<std::string_view, 6> requirement_names{
    "size", "srgb", "rounding", "centers", "antialiasing", "filter"};

/// What a picture must meet.
struct Standard {
  std::set<Requirement> requirements{};
  int tolerance = 2;  ///< in steps of a byte
  std::optional<PixelAllowance> max_differing{};
  double max_bias = 0.01;  ///< in a noisy scene, as a share of the light

  /// How many of a picture's pixels may be wrong.
  std::int64_t most_wrong(std::int64_t pixels) const {
    const auto all = static_cast<double>(pixels);
    return max_differing ? allowed_by(*max_differing, all)
                         : std::max<std::int64_t>(allowed_by({0.02, true}, all), 4);
  }
  bool has(Requirement requirement) const { return requirements.contains(requirement); }
};

}  // namespace veneer

#pragma once

#include <cstddef>

/// What keeps a scene's memory, stack and time within bounds. The limits of single keys are their
/// declared ranges.
namespace veneer::limits {

inline constexpr std::size_t scene_bytes = std::size_t{128} << 20;
inline constexpr std::size_t json_values = 10'000'000;
inline constexpr std::size_t json_nesting = 256;
inline constexpr std::size_t included_files = 256;
inline constexpr std::size_t objects = 1'000'000;
/// If every instance and repeat were written out. A group that is placed many times is one of
/// `objects` each time.
inline constexpr double shapes_in_all = 50'000'000;
inline constexpr double shapes_in_csg = 100'000;
inline constexpr std::size_t faces_in_csg = 200'000;
/// What may be read and made for repeats and for curved shapes, counted as values of JSON.
inline constexpr double expansion = 50'000'000;
inline constexpr long long pixels = 16384LL * 16384;
inline constexpr std::size_t planes = 1000;  ///< every ray tests every one
inline constexpr std::size_t lights = 1000;
inline constexpr int group_nesting = 100;  ///< and of CSG, instances and repeats
inline constexpr std::size_t variable_nesting = 64;
inline constexpr std::size_t outline_points = 10'000;
inline constexpr int texture_nesting = 64;
inline constexpr double texture_lookups = 2000;  ///< for one point, once names are expanded
inline constexpr std::size_t errors = 200;       ///< reading stops here
inline constexpr std::size_t warnings = 50;      ///< later ones are not shown

}  // namespace veneer::limits

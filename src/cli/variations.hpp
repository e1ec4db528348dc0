#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "scene/override.hpp"

namespace veneer::cli {

/// One value of each varied parameter.
using Variant = std::vector<Override>;

struct Variations {
  std::vector<Variant> variants;  ///< every combination; the first parameter changes fastest
  int values_of_first;
};

/// From one or two of /POINTER=A,B,C or /POINTER=FROM:TO:COUNT. Throws Error.
Variations parse_variations(std::span<const std::string> texts);

/// A line for each parameter, such as "octaves = 4".
std::vector<std::string> label_of(const Variant& variant);

/// The pattern with its %d or %03d replaced by the number; nothing if it has none.
std::optional<std::string> numbered(const std::string& pattern, int number);

}  // namespace veneer::cli

#pragma once

#include <string>
#include <vector>

#include "compare/shown.hpp"

namespace veneer {

/// The classic mistakes that together explain most of the difference, such as a flip and missing
/// gamma. Each is a sentence about the test picture.
std::vector<std::string> diagnose(const ShownPair& pair);

}  // namespace veneer

#pragma once

#include "compare/shown.hpp"

namespace veneer {

/// Structural similarity (Wang, Bovik, Sheikh and Simoncelli 2004), averaged over red, green and
/// blue: 1 if the pictures are the same, and less the more they differ.
double mean_ssim(const ShownPair& pair);

}  // namespace veneer

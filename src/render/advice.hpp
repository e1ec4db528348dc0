#pragma once

#include <string>
#include <vector>

#include "integrator/tally.hpp"

namespace veneer {

struct Scene;

/// Advice on the classic mistakes that the tally of a whole picture shows.
std::vector<std::string> advice_on(const Scene& scene, const Tally& tally);

/// What went wrong in rendering, which holds for any part of a picture too.
std::vector<std::string> faults_in(const Tally& tally);

}  // namespace veneer

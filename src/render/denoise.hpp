#pragma once

#include "integrator/integrator.hpp"
#include "render/picture.hpp"

namespace veneer {

/// Takes a run of pixels from (x, y) to the right, counted from the region's corner.
using TakeRun = std::function<void(int x, int y, const Shade& pixels)>;

/// Renders a region with its noise smoothed away. It renders a margin round it too, so the pixels
/// are just those of the whole picture.
Tally render_denoised(const Scene& scene, const Region& region, PictureOptions options,
                      const TakeRun& take);

}  // namespace veneer

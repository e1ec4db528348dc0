#pragma once

#include "render/progressive_tile.hpp"

namespace veneer {

/// Called once for each tile, from any thread.
using TakeTile = std::function<void(const ProgressiveTile& tile)>;

/// Samples the tiles that cover `region` in rounds, until they are finished or `options` has run
/// out of time. The tiles lie on a grid fixed to the whole picture, so that a pixel's neighbours,
/// which help to judge its noise, are the same in any crop.
///
/// With a deadline, the first round shows how long all the samples would take. If that is well
/// within the time, it starts again as if there were no deadline: by `render_at_once` if that is
/// given, and then it takes no tiles.
Tally render_progressively(const Scene& scene, const Region& region, const PictureOptions& options,
                           const TakeTile& take, const std::function<Tally()>& render_at_once = {});

}  // namespace veneer

#pragma once

#include <functional>
#include <optional>

#include "files/clock.hpp"
#include "image/image.hpp"
#include "integrator/aov_kind.hpp"
#include "integrator/tally.hpp"
#include "render/region.hpp"

namespace veneer {

class Checkpoint;
struct RenderSettings;
struct Scene;

using Progress = std::function<void(double share_done)>;

struct PictureOptions {
  Depth depth = Depth::byte;
  std::optional<Region> crop{};  ///< has just the pixels that the whole picture has there
  std::optional<Aov> aov{};
  Progress progress{};  ///< called from any thread
  /// By when it must be done. Pixels then get fewer samples if they need to, but at least two.
  std::optional<Clock::time_point> deadline{};
  Checkpoint* checkpoint = nullptr;
};

struct Picture {
  Image image;
  Tally tally;
};

/// The crop, or else the whole picture. Throws Error if the crop does not lie within it.
Region checked_region(const RenderSettings& settings, const std::optional<Region>& crop);

/// Renders on all of TBB's threads. The pixels do not depend on how many there are.
Picture render_picture(const Scene& scene, const PictureOptions& options = {});

/// A picture of the same size in about a sixteenth of the time: one pixel of each 4×4 fills them
/// all.
Image render_preview(const Scene& scene, const PictureOptions& options);

}  // namespace veneer

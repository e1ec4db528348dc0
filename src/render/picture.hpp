#pragma once

#include <functional>
#include <optional>

#include "image/image.hpp"
#include "integrator/aov_kind.hpp"
#include "integrator/tally.hpp"

namespace veneer {

struct RenderSettings;
struct Scene;

/// Pixels of a picture, from its top left corner.
struct Region {
  int x, y, width, height;
};

using Progress = std::function<void(double share_done)>;

struct PictureOptions {
  Depth depth = Depth::byte;
  std::optional<Region> crop{};  ///< has just the pixels that the whole picture has there
  std::optional<Aov> aov{};
  Progress progress{};  ///< called from any thread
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

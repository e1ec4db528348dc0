#include "cli/series.hpp"

#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "render/advice.hpp"

namespace veneer::cli {

LoadedScene Series::load(int index) {
  return load_scene(scene, {.overrides = variants[index], .assets = &assets, .files = &files});
}

void Series::write(const Frame& frame, const Progress& progress) {
  const LoadedScene loaded = load(frame.index);
  const Picture picture =
      render_picture(loaded.scene, {.depth = depth_of_format(frame.path), .progress = progress});
  warn_about(scene, faults_in(picture.tally));
  write_image(frame.path, picture.image, metadata_of(loaded.scene.settings));
}

}  // namespace veneer::cli

#pragma once

#include <string>

#include "image/image.hpp"
#include "render/picture.hpp"
#include "scene/load.hpp"
#include "support/folders.hpp"

namespace veneer::test {

/// The linear picture of a scene. File names in it are relative to `folder`.
inline Image render_text(const std::string& json,
                         const std::filesystem::path& folder = project_file("scenes")) {
  return render_picture(load_scene_text(json, folder).scene, {.depth = Depth::real}).image;
}

}  // namespace veneer::test

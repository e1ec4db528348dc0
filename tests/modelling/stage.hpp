#pragma once

#include "material/stage.hpp"
#include "scene/reading.hpp"
#include "support/settings.hpp"

namespace veneer::test {

inline const Vec3d red{1, 0, 0};
inline const Vec3d green{0, 1, 0};
inline const Vec3d blue{0, 0, 1};

inline std::string box(const Vec3d& low, const Vec3d& high, const std::string& more = {}) {
  return filled(R"({"type": "box", "min": $, "max": $, $},)", low, high, more);
}

inline std::string painted(const Vec3d& color) { return filled(R"("material": $)", color); }

/// A group, or a CSG solid.
inline std::string holder(const std::string& type, const std::string& objects,
                          const std::string& more = {}) {
  return filled(R"({"type": "$", "objects": [$], $},)", type, objects, more);
}

/// A cube from −1 to 1.
inline std::string cube_obj(
    const std::string& faces =
        "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n") {
  std::string text;
  for (int i = 0; i < 8; ++i)
    text += filled("v $ $ $\n", i % 2 * 2 - 1, (i & 2) - 1, (i & 4) / 2 - 1);
  return text + faces;
}

/// The colour of the first surface under a point, seen along −z.
inline Vec3d color_under(const std::string& objects, double x, double y) {
  return Shot{.objects = objects, .camera = looking({x, y, 9}, {x, y, 0}), .ambient = "1"}.color();
}

/// A shot's text, with more keys at the top of the scene.
inline std::string with_keys(const Shot& shot, const std::string& keys) {
  const std::string text = shot.text();
  return "{" + keys + "," + text.substr(text.find('{') + 1);
}

}  // namespace veneer::test

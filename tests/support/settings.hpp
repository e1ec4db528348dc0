#pragma once

#include "support/shots.hpp"

namespace veneer::test {

/// Scales a whole scene and moves it away from the origin.
struct Setting {
  double scale;
  Vec3d offset;

  Vec3d operator()(const Vec3d& p) const { return p * scale + offset; }
  std::string group(const std::string& objects) const {
    return filled(R"({"type": "group", "material": 1, "objects": [$],
                      "transform": [{"scale": $}, {"translate": $}]})",
                  objects, scale, offset);
  }
  std::string camera(const Vec3d& from, const Vec3d& at, double fov) const {
    return filled(R"("position": $, "look_at": $, "vertical_fov": $)", (*this)(from), (*this)(at),
                  fov);
  }
  std::string lamp(const Vec3d& at) const {
    return filled(R"({"type": "point", "position": $})", (*this)(at));
  }
};

inline const std::vector<Setting> settings{
    {1, {0, 0, 0}}, {1e-3, {0, 0, 0}}, {1e6, {0, 0, 0}}, {1, {3e6, -1e6, 2e6}}, {1, {50, 20, 30}}};

}  // namespace veneer::test

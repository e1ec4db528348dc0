#include "material/stage.hpp"

namespace veneer::test {
namespace {

/// The unit direction in which a camera with these keys looks at the objects.
Vec3d framed_view(const std::string& objects, const std::string& camera = {}) {
  const LoadedScene loaded = load_scene_text(Shot{.objects = objects, .camera = camera}.text());
  return normalize(loaded.scene.camera.look_at() - loaded.scene.camera.position());
}

const Vec3d from_the_front = normalize(Vec3d{0, -0.3, -1});

TEST_CASE("a flat model is framed face-on, unless the usual view nearly is") {
  const TempFolder folder;
  const auto view_of = [&](const std::string& vertices, const std::string& transform = {}) {
    return framed_view(filled(R"({"type": "mesh", "filename": $, "transform": [$]})",
                              folder.write("flat.obj", vertices + "\nf 1 2 3\n"), transform));
  };
  CHECK(gap(view_of("v 0 0 0\nv 0 1 0\nv 0 0 1"), {-1, 0, 0}) < 1e-6);
  CHECK(gap(view_of("v 0 0 0\nv 0 0 1\nv 1 0 0"), {0, -1, 0}) < 1e-6);
  CHECK(gap(view_of("v 0 0 0\nv 1 0 0\nv 0 0 1"), {0, -1, 0}) < 1e-6);
  CHECK(gap(view_of("v 0 0 0\nv 1 0 0\nv 0 1 0"), from_the_front) < 1e-6);
  CHECK(gap(view_of("v 0 0 0\nv 1 0 0\nv 0 1 0", R"({"rotate": 60, "axis": [0, 1, 0]})"),
            {-std::sqrt(0.75), 0, -0.5}) < 1e-6);
}

TEST_CASE("a floor plan is framed from above, though up is that way") {
  const TempFolder folder;
  const std::string plan = filled(R"({"type": "mesh", "filename": $})",
                                  folder.write("plan.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"));
  CHECK(framed_view(plan, R"("up": [0, 0, 1])").z < -0.99);
}

TEST_CASE("a flat shape keeps the usual view unless that is edge-on") {
  CHECK(gap(framed_view(R"({"type": "disc", "normal": [0, 1, 0]})"), from_the_front) < 1e-6);
  CHECK(gap(framed_view(R"({"type": "disc", "normal": [1, 0, 0]})"), {-1, 0, 0}) < 1e-6);
  CHECK(gap(framed_view(R"({"type": "disc", "normal": [1, 0, 0]}, {"type": "sphere"})"),
            from_the_front) < 1e-6);
}

TEST_CASE("with z up, a scene is framed from −y and a little above") {
  CHECK(gap(framed_view(R"({"type": "sphere"})", R"("up": [0, 0, 1])"),
            normalize(Vec3d{0, 1, -0.3})) < 1e-6);
}

TEST_CASE("the advice on an empty view suits the scene's camera") {
  const std::string specks =
      R"({"type": "sphere", "center": [-1e4, 0, 0]}, {"type": "sphere", "center": [1e4, 0, 0]})";
  CHECK_THAT(warnings_of({.objects = specks, .camera = ""}),
             has_text(R"(give "camera" a "position")") && !has_text("remove"));
  CHECK_THAT(warnings_of({.objects = specks}), has_text(R"(remove "camera")"));
}

}  // namespace
}  // namespace veneer::test

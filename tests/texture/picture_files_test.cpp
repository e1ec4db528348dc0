// How textures take their files: UDIM sets, profiles, layers, and the two kinds of normal map.

#include "image/image_file.hpp"
#include "image/made_profiles.hpp"
#include "math/srgb.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"
#include "support/pictures.hpp"
#include "support/shots.hpp"

namespace veneer::test {

TEST_CASE("each tile of a UDIM set covers its own square, up to the edges") {
  const TempFolder folder;
  write_image(folder / "skin.1001.png", picture_of(1, {0xff0000ff}));
  write_image(folder / "skin.1002.png", picture_of(2, {0xff00ff00, 0xffffffff}));
  write_image(folder / "skin.1011.png", picture_of(1, {0xffff0000}));
  const std::string set =
      filled(R"({"type": "image", "filename": $, "border": 0.5})", folder / "skin.<UDIM>.png");
  const std::vector<Vec3d> seen = colors_at(
      set, {{0, 0, 0}, {1.01, 0.5, 0}, {2, 1, 0}, {0.5, 1.5, 0}, {1.5, 1.5, 0}, {10.5, 0.5, 0}});
  const std::vector<Vec3d> expected{{1, 0, 0}, {0, 1, 0}, grey(1), {0, 0, 1}, grey(0.5), grey(0.5)};
  for (std::size_t i = 0; i < seen.size(); ++i) CHECK(gap(seen[i], expected[i]) < 1e-5);

  folder.write("a.mtl", "newmtl a\nmap_Kd skin.<UDIM>.png\n");
  const auto mesh = folder.write(
      "a.obj", "mtllib a.mtl\nusemtl a\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nvt 0.5 1.5\nf 1/1 2/1 3/1\n");
  CHECK(gap(Shot{.objects = filled(R"({"type": "mesh", "filename": $})", mesh), .ambient = "1"}
                .color(),
            {0, 0, 1}) < 1e-5);
}

TEST_CASE("a picture's profile counts for colour, but not for data or a stated color_space") {
  const TempFolder folder;
  const auto file =
      folder.write("p3.png", png_with_profile(picture_of(1, {0xff3246c8}), display_p3()));
  const auto red_byte = [](const Vec3d& color) {
    return std::lrint(255 * linear_to_srgb(color.x));
  };
  const auto image = [&](const std::string& keys) {
    return filled(R"({"type": "image", "filename": $, $})", file, keys);
  };
  CHECK(red_byte(color_at(image(""), {0, 0, 0})) == 217);
  CHECK(red_byte(color_at(image(R"("color_space": "srgb")"), {0, 0, 0})) == 200);
  CHECK(
      Shot{
          .objects = filled(
              R"({"type": "plane", "normal": [0, 0, 1], "material": {"type": "lambertian", "color": 1, "opacity": $}})",
              image(R"("channel": "r")")),
          .ambient = "1"}
          .color()
          .x == Approx(200 / 255.0));

  folder.write("a.mtl", "newmtl a\nmap_Kd p3.png\n");
  const auto mesh =
      folder.write("a.obj", "mtllib a.mtl\nusemtl a\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n");
  CHECK(red_byte(Shot{.objects = filled(R"({"type": "mesh", "filename": $})", mesh), .ambient = "1"}
                     .color()) == 217);
}

TEST_CASE("a layer that the file lacks is an error") {
  const TempFolder folder;
  write_image(folder / "a.exr", picture_of(1, {0xff0000ff}));
  CHECK_THROWS_WITH(
      color_at(filled(R"({"type": "image", "filename": $, "layer": "Depth"})", folder / "a.exr"),
               {0, 0, 0}),
      has_text(R"(no layer "Depth")"));
}

TEST_CASE("a DirectX normal map has its green reversed before it is turned") {
  const TempFolder folder;
  write_image(folder / "n.png", picture_of(1, {0xffff99cc}));  // (0.6, 0.2, 1)
  const auto normal = [&](const std::string& image_keys, const std::string& material_keys = {}) {
    return rgb(Shot{.objects = filled(
                        R"({"type": "plane", "normal": [0, 0, 1], "material": {"type": "lambertian",
        "normal_map": {"type": "image", "filename": $, $}, $}})",
                        folder / "n.png", image_keys, material_keys)}
                   .aov(Aov::normal));
  };
  const std::string directx = R"("normal_format": "directx")";
  CHECK(gap(normal("", R"("normal_strength": 2)"), normalize(Vec3d{1.2, 0.4, 1})) < 1e-4);
  CHECK(gap(normal(directx), normalize(Vec3d{0.6, -0.2, 1})) < 1e-4);
  // With the coordinates turned a quarter, the picture's u runs along −y, and its v along x.
  CHECK(gap(normal(directx + R"(, "uv_transform": [{"rotate": 90}])"),
            normalize(Vec3d{-0.2, -0.6, 1})) < 1e-4);
}

}  // namespace veneer::test

// The library of materials, and downloaded texture sets.

#include "scene/library.hpp"
#include "image/image_file.hpp"
#include "material/stage.hpp"
#include "scene/describe.hpp"
#include "support/pictures.hpp"

namespace veneer::test {
namespace {

Shot floor_of(const std::string& material, double size) {
  return {.objects = made_of(material, R"("plane")"),
          .camera = looking({0.3, 5, 0.2}, {0.3, 0, 0.2}, size),
          .ambient = "1",
          .width = 32,
          .filter = true};
}

TEST_CASE("each material of the library has detail up close, and its true colour from afar") {
  CHECK(library_files().size() == 17);
  for (const LibraryFile& file : library_files()) {
    const std::string name = filled(R"("$")", file.name);
    CAPTURE(name);
    CHECK(warnings_of(floor_of(name, 1)).empty());
    CHECK(noise_of(floor_of(name, 0.1).aov(Aov::albedo)) > 0.004);
    Shot far = floor_of(name, 40);
    const Vec3d filtered = mean_of(far.aov(Aov::albedo));
    far.width = far.height = 251;
    far.filter = false;
    const Vec3d truth = mean_of(far.aov(Aov::albedo));
    CHECK(gap(filtered, truth) < 0.006 + 0.05 * largest(truth));
  }
}

TEST_CASE("a library wood's grain follows each of a floor's planks") {
  // Straight planks run along z, although a plane's own board runs along x.
  const auto albedo =
      floor_of(R"({"type": "planks", "board": "oak", "gap_width": 0, "mapping": {"type": "box"}})",
               0.1)
          .aov(Aov::albedo);
  double along = 0;
  double across = 0;
  for (int i = 0; i < 31; ++i) {
    for (int j = 0; j < 31; ++j) {
      along += gap(rgb(albedo, i, j), rgb(albedo, i, j + 1));
      across += gap(rgb(albedo, i, j), rgb(albedo, i + 1, j));
    }
  }
  CHECK(across > 1.5 * along);  // grain that ran across would make it less than 1
}

TEST_CASE("describe prints a scene file even when a texture has the material's name") {
  const TempFolder folder;
  const auto copy = folder.write("copy.json", describe_type("granite"));
  CHECK_NOTHROW(load_scene_text(
      floor_of(R"("granite")", 1).text().insert(1, filled(R"("include": [$], )", copy))));
}

TEST_CASE("what describe prints can be included, and a scene's own names come first") {
  const TempFolder folder;
  const auto copy = folder.write("copy.json", describe_type("red_brick"));
  const auto with = [](const std::string& keys, const std::string& name) {
    return picture_from(floor_of(name, 1).text().insert(1, keys + ", "));
  };
  const Image built_in = floor_of(R"("red_brick")", 1).picture();
  CHECK(pixels_off(with(filled(R"("include": [$])", copy), R"("red_brick")"), built_in, 0) == 0);
  CHECK(pixels_off(with(R"("textures": {"red_brick": 0.25})", R"("red_brick")"), grey(0.25), 0) ==
        0);
  CHECK_THROWS_WITH(floor_of(R"("red_bricks")", 1).picture(),
                    has_text(R"(did you mean "red_brick"?)"));
}

TEST_CASE("brick and wood on a box get a hint toward the mapping that suits them") {
  const auto warnings = [](const std::string& material) {
    return warnings_of(
        {.objects = made_of(material, R"("box", "min": [-2, -0.1, -1], "max": [2, 0.1, 1])"),
         .lights = light_along_view});
  };
  CHECK_THAT(warnings(R"({"type": "brick"})"), has_text(R"("mapping": {"type": "box"})"));
  CHECK_THAT(warnings(R"({"type": "wood", "cut": "flat"})"),
             has_text(R"("mapping": {"type": "board"})"));
  CHECK(warnings(R"({"type": "brick", "mapping": {"type": "box"}})").empty());
  CHECK(warnings(R"({"type": "wood", "cut": "flat", "mapping": {"type": "board"}})").empty());
}

Shot texture_set_in(const TempFolder& folder, const std::string& keys = {}) {
  return {.objects = made_of(filled(R"({"type": "pbr", "folder": $, $})", folder.path(), keys),
                             R"("quad", "origin": [-1, -1, 0], "u": [2, 0, 0], "v": [0, 2, 0])")};
}

TEST_CASE("pbr finds its maps by the names of ambientCG and of Poly Haven") {
  const TempFolder folder;
  const auto names = GENERATE(
      std::vector<std::string>{"Rock01.png", "Rock01_1K-PNG_Color.png",
                               "Rock01_1K-PNG_NormalDX.png", "Rock01_1K-PNG_Displacement.png",
                               "Rock01_1K-PNG_Roughness.png", "Rock01_1K-PNG_Metalness.png"},
      std::vector<std::string>{"rough_metal.png", "textures/rough_metal_diff_1k.png",
                               "textures/rough_metal_nor_dx_1k.png",
                               "textures/rough_metal_disp_1k.png",
                               "textures/rough_metal_arm_1k.png"});
  const std::array<std::uint32_t, 6> texels{
      0xff000000, 0xff0080ff, 0xffff99cc, 0xff666666, names.size() == 6 ? 0xff333333 : 0xffff33ff,
      0xffffffff};
  create_directory(folder / "textures");
  for (std::size_t i = 0; i < names.size(); ++i)
    write_image(folder / names[i], picture_of(1, {texels[i]}));

  CHECK(gap(rgb(texture_set_in(folder).aov(Aov::albedo)), {1, 0.2158605, 0}) < 1e-5);
  CHECK(gap(rgb(texture_set_in(folder).aov(Aov::normal)), normalize(Vec3d{0.6, -0.2, 1})) < 1e-4);
  Shot raised = texture_set_in(folder, R"("displacement_height": 0.5)");
  CHECK(rgb(raised.aov(Aov::depth)).x == Approx(4.8));
  raised.lights = light_along_view;
  CHECK(raised.color().x == Approx(1 / (4 * std::pow(0.2, 4))).epsilon(0.01));
}

TEST_CASE("pbr tells which way the green of an unlabelled normal map points") {
  const TempFolder folder;
  const float green_sign = GENERATE(1.0f, -1.0f);
  // Of the height 0.5·x·y, with x and y from −1 to 1.
  Image normals(64, 64, Depth::byte, Encoding::srgb);
  for (int i = 0; i < 64 * 64; ++i) {
    const auto place = [](int texel) { return (static_cast<float>(texel) + 0.5f) / 32 - 1; };
    normals.set_pixel(
        i % 64, i / 64,
        {0.5f + 0.25f * place(i / 64), 0.5f - green_sign * 0.25f * place(i % 64), 1, 1});
  }
  write_image(folder / "a_Normal.png", normals);
  write_image(folder / "a_Color.png", picture_of(1, {0xffffffff}));
  Shot shot = texture_set_in(folder);
  shot.camera = looking({0.5, 0, 5}, {0.5, 0, 0});
  CHECK(gap(rgb(shot.aov(Aov::normal)), normalize(Vec3d{0, -0.25, 1})) < 0.01);
}

TEST_CASE("tiled maps move together, and do not repeat") {
  const TempFolder folder;
  for (const char* name : {"a_color.png", "a_emission.png"})
    copy_file(project_file("textures/pebbles.png"), folder / name);
  const std::string tiling = GENERATE("repeat", "diamond", "hex");
  Shot shot = texture_set_in(folder, filled(R"("tiling": "$", "scale": 4, "rotation": 1)", tiling));
  shot.camera = looking({0, 0, 5}, {0, 0, 0}, 2);
  shot.width = shot.height = 64;
  const Image colors = shot.aov(Aov::albedo);
  CHECK(pixels_off(shot.picture(), colors, 1e-4) == 0);
  const int unlike_next_tile = pixels_off(
      colors, [&](int x, int y) { return rgb(colors, (x + 16) % 64, y); }, 0.01);
  CHECK((tiling == "repeat" ? unlike_next_tile == 0 : unlike_next_tile > 3000));
}

TEST_CASE("a folder that is no texture set is refused with the cause") {
  const TempFolder folder;
  CHECK_THROWS_WITH(texture_set_in(folder).picture(), has_text("has no colour map"));
  write_image(folder / "a_color.png", picture_of(1, {0xffffffff}));
  CHECK_THROWS_WITH(texture_set_in(folder, R"("displacement_height": 1)").picture(),
                    has_text("has no height map"));
  write_image(folder / "b_color.png", picture_of(1, {0xffffffff}));
  CHECK_THROWS_WITH(texture_set_in(folder).picture(), has_text("more than one texture set"));
}

}  // namespace
}  // namespace veneer::test

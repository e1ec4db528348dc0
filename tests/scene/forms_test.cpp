#include "scene/reading.hpp"

namespace veneer::test {
namespace {

void check_is_red_ball(const Scene& scene) {
  const Image picture = render_picture(scene, {.depth = Depth::real}).image;
  CHECK(picture.pixel(4, 4)[0] > 0.5f);
  CHECK(largest_difference(picture, render_text(with_material("[1, 0, 0]"))) < 0.01f);
}

/// For text within Latin-1, whose bytes are its code points.
std::string as_utf16(std::string_view latin, bool little_endian) {
  std::string bytes = little_endian ? "\xff\xfe" : "\xfe\xff";
  for (const char c : latin) bytes += little_endian ? std::string{c, '\0'} : std::string{'\0', c};
  return bytes;
}

TEST_CASE("a scene reads alike in every encoding, with accents and spaces in file names") {
  const TempFolder folder;
  folder.write("my maps/café rouge.ppm", "P3 1 1 255 255 0 0\n");
  folder.write("my maps/red.ppm", "P3 1 1 255 255 0 0\n");
  const auto naming = [](std::string_view name) {
    return with_material(fmt::format(R"({{"type": "image", "filename": "{}"}})", name));
  };
  const std::string utf8 = naming("my maps/café rouge.ppm");
  const std::string latin = naming("my maps/caf\xe9 rouge.ppm");
  for (const std::string& bytes :
       {utf8, "\xef\xbb\xbf" + utf8, latin, as_utf16(latin, true), as_utf16(latin, false),
        naming(R"(My Maps\\CAF\u00c9 rouge.PPM)"), naming(R"(my maps\red.ppm)")}) {
    CAPTURE(bytes);
    check_is_red_ball(load_scene(folder.write("scène 1.json", bytes)).scene);
  }
}

TEST_CASE("spellings with one meaning give the same picture") {
  for (const std::string& json : {
           with_objects(R"({"type": "Sphere", "radius": "1", "material": ["1", "0.0", " 0"]})"),
           with_objects(R"({“type”: “sphere”, „material“: “#f00”})"),
           with_objects("{\"type\":\u00a0\"sphere\", /* , */ \"material\": [1, 0, 0,],} // ]\n,"),
           with_material(R"("#FF0000")", R"("$schema": "a//b", "version": 1)"),
           with_material(R"("b")", R"("materials": {"b": "a"}, "textures": {"a": [1e0, 0, -0]})"),
           with_objects(
               R"({"type": "group", "material": "#f00", "objects": [{"type": "sphere"}]})"),
       }) {
    CAPTURE(json);
    check_is_red_ball(load_scene_text(json).scene);
  }
}

TEST_CASE("what is allowed but probably not meant gets a warning") {
  const auto warnings = [](const std::string& json) {
    return fmt::format("{}", fmt::join(load_scene_text(json).warnings, "\n"));
  };
  CHECK_THAT(warnings("{“ambient”: 1}"), has_text("scene:1:2: warning: curly quotes"));
  CHECK_THAT(warnings(R"({"background": [255, 255, 0]})"), has_text("#ffff00"));
  CHECK_THAT(warnings(with_material("128")), has_text("#808080"));
  CHECK(warnings(with_material(R"({"type": "phong", "exponent": 200, "emission": 20})")).empty());
  CHECK(warnings(R"({"lights": [{"type": "point", "position": [0, 9, 0], "color": 90}]})").empty());
}

TEST_CASE("included files share names, and find files beside themselves") {
  const TempFolder folder;
  folder.write("lib/red.ppm", "P3 1 1 255 255 0 0\n");
  folder.write("lib/base.json",
               R"({"textures": {"red": {"type": "image", "filename": "red.ppm"}}})");
  folder.write("lib/paints.json", R"({"include": ["base.json"], "materials": {"paint": "red"}})");
  std::set<std::filesystem::path> files;
  const std::string json =
      with_material(R"("paint")", R"("include": ["lib/paints.json", "lib/../lib/base.json"])");
  check_is_red_ball(load_scene_text(json, folder.path(), {.files = &files}).scene);
  CHECK(files.contains(folder / "lib/red.ppm"));

  folder.write("a.json", R"({"include": ["b.json"]})");
  folder.write("b.json", R"({"include": ["a.json"]})");
  folder.write("whole.json", R"({"objects": []})");
  folder.write("new.json", R"({"version": 7})");
  folder.write("cut.json", "{\n\"textures\": {");
  check_mistakes(
      {{R"({"include": ["a.json"]})", R"(b.json:1:14: error: "a.json" includes itself)"},
       {R"({"include": ["whole.json"]})",
        R"(whole.json:1:2: error: "include" has no key "objects")"},
       {R"({"include": ["new.json"]})", "new.json:1:13: error: this file is in format version 7"},
       {R"({"include": ["cut.json"], "background": "a"})", "cut.json:2:"},
       {R"({"include": ["lib"]})", "it is a folder"},
       {R"({"include": ["lib/base.json"], "textures": {"red": 1}})", "already taken"}},
      folder.path());
}

TEST_CASE("an override changes or adds a value") {
  const auto check_with = [](const std::string& json, std::vector<Override> overrides) {
    check_is_red_ball(load_scene_text(json, {}, {.overrides = std::move(overrides)}).scene);
  };
  check_with(with_material("[1, 1, 0]"), {{"/objects/0/material/1", "0"}});
  check_with(with_objects(R"({"type": "sphere"})"), {{"/objects/0/material", "#ff0000"}});
  check_with(with_objects(""), {{"/objects/-", R"({"type": "sphere", "material": [1, 0, 0]})"}});
  check_with(with_material(R"("a/b")", R"("textures": {"a/b": 0})"), {{"/textures/a~1b", "#f00"}});
  CHECK(load_scene_text("{}", {}, {.overrides = {{"/render/spp", "9"}}}).scene.settings.spp == 9);
}

TEST_CASE("a pointer that leads nowhere is an error") {
  const auto setting = [](const std::string& pointer) {
    return errors_in(with_material(R"("stone")", R"("materials": {"stone": 1})"), {},
                     {.overrides = {{pointer, "2"}}});
  };
  CHECK_THAT(setting("render/spp"), has_text("--set:1:1: error: a pointer begins with /"));
  CHECK_THAT(setting("/objects/1/radius"), has_text("/objects is a list of 1, counted from 0"));
  CHECK_THAT(setting("/objects/first"), has_text("leads nowhere"));
  CHECK_THAT(setting("/object/0/radius"), has_text(R"(did you mean "objects"?)"));
  CHECK_THAT(setting("/objects/0/radios"), has_text(R"(did you mean "radius"?)"));
  CHECK_THAT(setting("/materials/stoen"), has_text(R"(did you mean "stone"?)"));
  CHECK_THAT(setting("/render/spp/x"), has_text("/render/spp is 1, which has no keys"));
}

}  // namespace
}  // namespace veneer::test

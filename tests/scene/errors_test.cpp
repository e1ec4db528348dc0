#include "scene/reading.hpp"

namespace veneer::test {
namespace {

TEST_CASE("an error gives the file, line, column, excerpt and likely word") {
  CHECK(errors_in("{\n  \"background\":\n    {\"type\": \"marble\", \"octave\": 6}\n}") ==
        R"(scene:3:24: error: "marble" has no key "octave"; did you mean "octaves"?
    3 |     {"type": "marble", "octave": 6}
      |                        ^~~~~~~~)");
}

TEST_CASE("places count characters, and every kind of line ending") {
  for (const char* ending : {"\n", "\r\n", "\r"}) {
    CHECK_THAT(errors_in(fmt::format("{{{0}// é{0}/* éé */\t\"x\": 1}}", ending)),
               has_text("scene:3:10: error"));
  }
  const std::string long_line = errors_in("{" + repeated(" ", 5000) + R"("x\u001b": 1})");
  CHECK_THAT(long_line, has_text("scene:1:5002: error") && !has_text("\x1b"));
  CHECK(long_line.size() < 600);
}

TEST_CASE("a fault of syntax is explained") {
  check_mistakes({
      {"", "there is nothing here"},
      {"```json\n{}\n```", "remove its line"},
      {"[]", "a scene must be an object"},
      {R"({"ambient": 1)", "a closing } or ] is missing"},
      {R"({"ambient": 1}})", "1:15: error: there is more here after the end"},
      {R"({"ambient": 1 "lights": []})", "1:14: error: a ',' is missing"},
      {R"({"ambient" 1})", "a ':' is missing"},
      {R"({"ambient" = 1})", "':', not '='"},
      {R"({"ambient": 1;})", "',', not ';'"},
      {R"({"ambient": (1, 1, 1)})", "square brackets"},
      {R"({"ambient": })", "a value is missing"},
      {R"({"ambient": [1}})", "must be closed with ]"},
      {R"({'ambient': 1})", "double quotes, not single"},
      {R"({ambient: 1})", "keys and text need double quotes"},
      {R"({"ambient": .5})", "a digit on each side"},
      {R"({"ambient": 1.5f})", R"("1.5f" is not a number)"},
      {R"({"ambient": 01.5})", R"(1:13: error: "01.5" is not a number)"},
      {R"({"ambient": −1})", "typographic dash"},
      {R"({"ambient": 1e999})", "too large"},
      {R"({"ambient": #ff0000})", "a hex colour needs quotes"},
      {R"({"include": ["C:\scenes"]})", "a backslash in text must be doubled"},
      {R"({"ambient": "1})", "no closing quote"},
      {"{} /* and", "this comment never ends"},
      {"{\"ambient\": 1,\n\"ambient\": 2}",
       R"(2:1: error: the key "ambient" is repeated; it was given on line 1)"},
      {R"({"ambient": 1, "\u0061mbient": 2})", "is repeated"},
  });
}

TEST_CASE("a decimal comma is named as the cause") {
  check_mistakes({
      {R"({"ambient": 0,5})", "decimal comma"},
      {R"({"ambient": "0,5"})", "decimal comma"},
      {R"({"ambient": [0,5, 0,5, 0,5]})", "decimal comma"},
      {R"({"ambient": [0,05, 1, 1]})", "decimal comma"},
      {with_material("[0,5, 1, 1]"), "decimal comma"},
  });
}

TEST_CASE("other renderers' words get ours") {
  check_mistakes({
      {R"({"camera": {"fov": 40}})", R"("vertical_fov" or "horizontal_fov"?)"},
      {R"({"camera": {"from": [0, 0, 1]}})", R"(did you mean "position"?)"},
      {R"({"camera": {"at": [0, 0, 1]}})", R"(did you mean "look_at"?)"},
      {R"({"surfaces": []})", R"(did you mean "objects"?)"},
      {R"({"samples": 4})", R"(did you mean "spp", in "render"?)"},
      {R"({"spp": 4})", R"(it belongs in "render")"},
      {R"({"_comment": ""})", "a comment begins with //"},
      {R"({"lights": [{"type": "ambient"}]})", "a key at the top of the scene"},
      {with_objects(R"({"type": "cube"})"), R"(did you mean "box"?)"},
      {with_objects(R"({"type": "point"})"), "that is a type of light"},
      {with_material(R"({"type": "phong", "albedo": 1})"), R"(did you mean "color"?)"},
      {with_material(R"({"type": "phong", "diffuse": 1})"), R"(did you mean "color"?)"},
      {with_material(R"({"type": "checker", "color1": 1})"), R"("even" or "odd"?)"},
      {with_material(R"({"type": "bitmap"})"), R"(did you mean "image"?)"},
      {with_material(R"({"type": "lambertian", "ks": 1})"), R"(it needs "type": "phong")"},
  });
}

TEST_CASE("a wrong value is told what its key takes") {
  check_mistakes({
      {R"({"version": 2, "novelty": 1})",
       "format version 2, but this veneer reads up to version 1"},
      {R"({"version": 0})", R"("version" must be 1, not 0)"},
      {R"({"render": {"spp": 1.5}})", "a whole number, not 1.5"},
      {R"({"render": {"encoding": "liner"}})", R"(did you mean "linear"?)"},
      {R"({"render": {"texture_filtering": 0}})", "true or false, not 0"},
      {R"({"objects": {}})", R"("objects" must be a list)"},
      {R"({"test": {"max_differing": "200%"}})", "a count, or a share"},
      {R"({"lights": [{"type": "point"}]})", R"("point" needs the key "position")"},
      {R"({"camera": {"position": [0, 5, 0], "look_at": [0, 0, 0], "up": [0, 1, 0]}})",
       R"("up" is parallel)"},
      {with_objects(R"({"type": "sphere", "radius": -1})"), "must be above 0, not -1"},
      {with_objects(R"({"type": "sphere", "radius": 1e10})"), "over the limit of 1e+09"},
      {with_objects(R"({"type": "sphere", "center": [0, 0]})"), "[x, y, z], not a list of 2"},
      {with_objects(R"({"type": "plane", "normal": [0, 0, 0]})"), "zero length"},
      {with_objects(R"({"type": "sphere", "transform": [{"scale": 0}]})"), "squashes"},
      {with_objects(R"({"type": "sphere", "transform": [{"rotate": 9}]})"), R"(needs an "axis")"},
      {with_objects(R"({"type": "sphere", "mapping": "planar"})"), R"({"type": "planar"})"},
      {with_material(R"({"type": "marble", "octaves": 99})"), "from 1 to 16, not 99"},
      {with_material(R"({"color": 1})"), R"(needs a "type": "lambertian", "phong" or)"},
      {with_material(R"({"type": "phong", "roughness": 1})"), R"(it needs "type": "principled")"},
      {with_material(R"({"type": "principled", "transmit": 1})"), R"(mean "transmission"?)"},
      {with_material(R"({"type": "dielectric"})"), R"(did you mean "glass"?)"},
      {with_material(R"("gold")"), R"(did you mean {"type": "metal", "preset": "gold"}?)"},
      {with_material(R"("glass")"), R"(write {"type": "glass"})"},
      {with_material("[255, 128, 0]"), R"(did you mean "#ff8000"?)"},
      {with_material("[1,0,0,1]"), "a colour has no alpha"},
      {with_material(R"("#ff80")"), "six hex digits"},
      {with_material(R"("ff8000")"), R"(write "#ff8000")"},
      {with_material(R"("marble")"), R"(write {"type": "marble"})"},
      {with_material(
           R"({"type": "noise", "colors": [{"at": 1, "color": 0}, {"at": 0, "color": 1}]})"),
       "stops must go in order"},
      {with_material(R"({"type": "image", "filename": "no such.png"})"),
       R"(cannot find the file "no such.png")"},
  });
}

TEST_CASE("names are checked, whether or not they are used") {
  check_mistakes({
      {with_material(R"("stoen")", R"("materials": {"stone": 1})"), R"(did you mean "stone"?)"},
      {R"({"textures": {"a": "a"}})", R"(a cycle: "a" → "a")"},
      {R"({"textures": {"a": "b", "b": {"type": "checker", "odd": "a"}}})", R"("a" → "b" → "a")"},
      {R"({"textures": {"a": 1}, "materials": {"a": 1}})", "already taken at scene:1"},
      {R"({"materials": {"a": {"type": "Phong"}}, "background": "a"})", R"("a" is a material)"},
      {R"({"materials": {"unused": {"type": "phong", "kz": 1}}})", R"(no key "kz")"},
  });
}

TEST_CASE("one mistake gives one error") {
  check_mistakes({
      {with_objects(R"({"type": "mesh", "file": "a.obj"})"), R"(did you mean "filename"?)"},
      {with_objects(R"({"type": "box", "min": [5, 5, 5], "maxx": [6, 6, 6]})"), R"(mean "max"?)"},
      {with_objects(R"({"type": "box", "transform": [{"tranlsate": [1, 0, 0]}]})"),
       R"(mean "translate"?)"},
      {with_objects(R"({"type": "sphere", "center": [0, 0, -5], "radius": -1})",
                    R"("camera": {"position": [0, 0, 0]})"),
       "radius"},
      {with_material(R"({"type": "phong", "color": "a", "bump": "a"})",
                     R"("textures": {"a": [1, 2]}, "background": "a")"),
       "a list of 2"},
      {with_material(R"("a")", R"("material": {"a": 1})"), R"(did you mean "materials"?)"},
      {with_material(R"("a")", R"("materials": [{"a": 1}])"), "must be an object of names"},
      {with_material(R"("a")", R"("include": ["absent.json"])"), "cannot find the file"},
  });
}

TEST_CASE("every error is reported, from top to bottom") {
  const TempFolder folder;
  folder.write("bad.obj", "v 0 0 0\nf 1 2 3\n");
  const std::string report = errors_in(R"({"lights": [{"type": "pont"}],
      "camera": {"vertical_fov": 200},
      "objects": [{"type": "group", "transform": 3, "objects": [
        {"type": "mesh", "filename": "bad.obj",
         "material": {"type": "checker", "even": "#12",
                      "odd": []}}]}],
      "include": ["absent.json"],
      "render": {"spp": 0}})",
                                       folder.path());
  CAPTURE(report);
  CHECK(count_errors(report) == 8);
  std::size_t place = 0;
  for (int line = 1; line <= 8; ++line) place = report.find(fmt::format("scene:{}:", line), place);
  CHECK(place != std::string::npos);
}

}  // namespace
}  // namespace veneer::test

#include <nlohmann/json.hpp>

#include "cli/desk.hpp"

namespace veneer::test {
namespace {

/// The camera is at z = 5 and looks at the origin. `groups` follows the lights.
std::string cs1230_scene(const std::string& lights, const std::string& groups,
                         const std::string& more = "") {
  return R"({"globalData": {"ambientCoeff": 0.5, "diffuseCoeff": 0.8, "specularCoeff": 0.25},
    "cameraData": {"position": [0, 0, 5], "up": [0, 1, 0], "look": [0, 0, -1], "heightAngle": 20},)" +
         more + R"("groups": [)" + lights + ",\n" + groups + "]}";
}

const std::string head_on_light =
    R"({"lights": [{"type": "directional", "color": [1, 1, 1], "direction": [0, 0, -1]}]})";

std::string darts_scene(const std::string& surfaces,
                        const std::string& more = R"("background": 0)") {
  return R"({"camera": {"transform": {"from": [0, 0, 5], "at": [0, 0, 0]}, "vfov": 20}, "sampler": {"samples": 1024},)" +
         more + ",\n\"surfaces\": [" + surfaces + "]}";
}

class ImportDesk : public Desk {
 public:
  ImportDesk() {
    std::filesystem::create_directories(*this / "course/scenes");
    // Red and green above, blue and a value of 0.4 below.
    write("course/four.ppm", "P3 2 2 255  255 0 0  0 255 0  0 0 255  102 102 102");
  }

  /// Of a picture of 101×101 pixels, so that (50, 50) is on the axis.
  nlohmann::json probe(const std::string& file, int x = 50, int y = 50) const {
    const Outcome outcome = run(
        {"probe", file, std::to_string(x), std::to_string(y), "--resolution", "101x101", "--json"});
    CAPTURE(outcome.err);
    REQUIRE(outcome.status == 0);
    return nlohmann::json::parse(outcome.out);
  }

  void check_color(const std::string& scene, std::array<double, 3> expected, int x = 50, int y = 50,
                   double margin = 0.002) const {
    write("course/scenes/a.json", scene);
    const auto color = probe("course/scenes/a.json", x, y)["color"].get<std::array<double, 3>>();
    CAPTURE(scene, color, x, y);
    for (int channel = 0; channel < 3; ++channel)
      CHECK(std::abs(color[channel] - expected[channel]) < margin);
  }

  /// What `check` says of a scene.
  std::string messages(const std::string& scene) const {
    write("a.json", scene);
    return run({"check", "a.json"}).err;
  }
};

TEST_CASE("a CS1230 material is lit by the course's equation") {
  const ImportDesk desk;
  const std::string ball =
      R"({"primitives": [{"type": "sphere", "ambient": [0.2, 0, 0], "diffuse": [0, 0.5, 0], "specular": [0, 0, 1], "shininess": 9}]})";
  desk.check_color(cs1230_scene(head_on_light, ball), {0.5 * 0.2, 0.8 * 0.5, 0.25});

  // The lamp is 2 from the cube's face, and diffuse is white if it is not given.
  const auto lamp = [](const std::string& falloff) {
    return R"({"translate": [0, 0, 2.5], "lights": [{"type": "point", "color": [1, 1, 1], "attenuationCoeff": )" +
           falloff + "}]}";
  };
  const std::string cube = R"({"primitives": [{"type": "cube"}]})";
  desk.check_color(cs1230_scene(lamp("[0, 1, 0.5]"), cube), {0.2, 0.2, 0.2});
  desk.check_color(cs1230_scene(lamp("[0.1, 0.1, 0]"), cube), {0.8, 0.8, 0.8});  // not 1/0.3 of it

  // Turned 15° off the face, a spot is halfway through a penumbra from 10° to 20°.
  desk.check_color(
      cs1230_scene(
          R"({"translate": [0, 0, 3], "rotate": [0, 1, 0, 15], "lights": [{"type": "spot", "color": [1, 1, 1],
      "direction": [0, 0, -1], "angle": 20, "penumbra": 10, "attenuationCoeff": [1, 0, 0]}]})",
          cube),
      {0.4, 0.4, 0.4});

  // The mirror ray takes specularCoeff·reflective of the ambient term of a cube behind the camera.
  desk.check_color(
      cs1230_scene(
          R"({"translate": [0, 0, 9], "primitives": [{"type": "cube", "ambient": [1, 1, 1]}]})",
          R"({"primitives": [{"type": "cube", "reflective": [1, 0.5, 0]}]})"),
      {0.125, 0.0625, 0});
}

TEST_CASE("CS1230 textures lie as the course has them, and blend with the diffuse colour") {
  const ImportDesk desk;
  const auto textured = [](const std::string& type, const std::string& turn, double blend = 1) {
    return cs1230_scene(
        head_on_light,
        fmt::format(
            R"({{"rotate": {}, "primitives": [{{"type": "{}", "blend": {}, "textureFile": "four.ppm"}}]}})",
            turn, type, blend));
  };
  desk.check_color(textured("cube", "[0, 1, 0, 0]"), {1, 0, 0}, 45, 45);
  desk.check_color(textured("cube", "[0, 1, 0, 0]", 0.25), {0.7, 0.7, 0.7}, 55,
                   55);  // 0.75·0.8 + 0.25·0.4
  // Each cap, turned to the camera, shows the picture upright.
  desk.check_color(textured("cylinder", "[1, 0, 0, 90]"), {0, 1, 0}, 55, 45);
  desk.check_color(textured("cylinder", "[1, 0, 0, -90]"), {0, 0, 1}, 45, 55);
  desk.check_color(textured("cone", "[1, 0, 0, -90]"), {1, 0, 0}, 45, 45);
  // u starts at +x and reaches 0.75 at +z, so the front shows the picture's right half.
  desk.check_color(textured("cylinder", "[0, 1, 0, 0]"), {0, 1, 0}, 50, 45);
  desk.check_color(textured("sphere", "[0, 1, 0, 180]"), {1, 0, 0}, 50, 49, 0.003);
}

TEST_CASE("a CS1230 group scales, then turns, then moves, and templates carry their lights") {
  const ImportDesk desk;
  desk.write(
      "a.json",
      cs1230_scene(
          head_on_light,
          R"({"translate": [0, 0, -1], "rotate": [0, 1, 0, 90], "scale": [4, 1, 1], "primitives": [{"type": "cube"}]})"));
  const nlohmann::json hit = desk.probe("a.json")["hit"];
  CHECK(std::abs(hit["position"][2].get<double>() - 1) < 1e-4);
  CHECK(hit["line"] == 3);

  const std::string templates =
      R"("templateGroups": [{"name": "lit", "primitives": [{"type": "cube"}], "groups": [
      {"lights": [{"type": "directional", "color": [0.5, 0.5, 0.5], "direction": [1, 0, 0]}]}]}],)";
  desk.check_color(
      cs1230_scene(
          R"({"rotate": [0, 1, 0, 90], "groups": [{"name": "lit"}]})",
          R"({"matrix": [[0, 0, 1, 9], [0, 1, 0, 0], [-1, 0, 0, 0], [0, 0, 0, 1]], "groups": [{"name": "lit"}]})",
          templates),
      {0.8, 0.8, 0.8});
}

TEST_CASE("a CS1230 settings file finds its scene, and turns features off") {
  const ImportDesk desk;
  desk.write(
      "course/scenes/a.json",
      cs1230_scene(
          head_on_light +
              R"(, {"translate": [0, 0, 3], "lights": [{"type": "point", "color": [0.1, 0.1, 0.1], "attenuationCoeff": [1, 0, 0]}]})",
          R"({"primitives": [{"type": "cube"}]}, {"translate": [0, 0, 9], "primitives": [{"type": "cube"}]})"));
  const auto red_with = [&](const std::string& features) {
    desk.write("course/scenes/settings",
               "; mine\r\n[IO]\r\n  scene = scenes/a.json\r\n[Canvas]\r\nwidth = 40\r\nheight = "
               "30\r\n[Feature]\r\n" +
                   features);
    return desk.probe("course/scenes/settings")["color"][0].get<double>();
  };
  CHECK(std::abs(red_with("shadows = true") - 0.08) < 1e-4);
  CHECK(std::abs(red_with("shadows = false\nreflect = true") - 0.88) < 1e-4);
  CHECK(std::abs(red_with("reflect = false") - 0.8) <
        1e-4);  // as in Intersect, with no point lights
  CHECK_THAT(desk.run({"render", "course/scenes/settings", "-o", "a.png"}).err,
             has_text("this light is left out"));
  CHECK(desk.picture("a.png").width() == 40);
  CHECK((desk.word("a.png", 20, 15) & 0xff) == 204);  // 0.8, with no gamma
  desk.succeed({"render", "course/scenes/a.json", "-o", "bare.png"});
  CHECK(desk.picture("bare.png").height() == 768);

  desk.write("b.ini", "[IO]\nscene = course/scenes/a.json\n[Feature]\nshadows = maybe\n");
  CHECK_THAT(desk.fail({"check", "b.ini"}), has_text("b.ini:4:11: error: \"shadows\" must be"));
  desk.write("b.ini", "[io]\nscene = course/scenes/a.json\n[Settings]\nshadows = true\n");
  CHECK_THAT(desk.run({"check", "b.ini"}).err,
             has_text("b.ini:4:1: warning:") && has_text("only under [Feature]"));
  desk.write("b.ini", "[IO]\nscene = lost.json\n");
  CHECK_THAT(desk.fail({"check", "b.ini"}), has_text("b.ini:2:9: error: cannot find the scene"));
}

TEST_CASE("darts scenes of both years give the light that arithmetic does") {
  const ImportDesk desk;
  // A convex matte surface under an even sky shows its colour times the sky's.
  desk.check_color(
      darts_scene(
          R"({"type": "sphere", "material": {"type": "lambertian", "albedo": [0.2, 0.4, 0.6]}})",
          R"("background": 0.5)"),
      {0.1, 0.2, 0.3}, 50, 50, 0.005);
  desk.check_color(darts_scene(R"({"type": "sphere", "material": "m"})",
                               R"("materials": [{"name": "m", "type": "metal", "color": 0.5}])"),
                   {0.1, 0.1, 0.1});
  // Head-on, a glass ball passes (1 − F)/(1 + F) of a lamp behind it.
  const std::string lamp =
      R"({"type": "quad", "size": 9, "transform": {"translate": [0, 0, -2]}, "material": {"type": "emission", "color": 1}})";
  desk.check_color(
      darts_scene(lamp + R"(, {"type": "sphere", "material": {"type": "dielectric", "ior": 1.5}})"),
      {0.923, 0.923, 0.923}, 50, 50, 0.01);
  desk.check_color(
      darts_scene(
          R"({"type": "quad", "transform": {"rotate": [180, 0, 1, 0]}, "material": {"type": "diffuse_light", "emit": 1}})"),
      {0, 0, 0});
  desk.check_color(
      darts_scene(
          R"({"type": "quad", "transform": {"scale": [-1, 1, 1]}, "material": {"type": "diffuse_light", "emit": 1}})"),
      {1, 1, 1});

  // A hollow adds two more surfaces, and n of them pass (1 − F)/(1 + (n − 1)·F).
  desk.check_color(
      darts_scene(
          lamp +
              R"(, {"type": "sphere", "material": "g"}, {"type": "sphere", "radius": -0.9, "material": "g"})",
          R"("background": 0, "materials": [{"name": "g", "type": "dielectric", "ior": 1.5}])"),
      {0.857, 0.857, 0.857}, 50, 50, 0.015);

  // Between two walls of matte 0.5 that glow by 1, each bounce that darts counts adds a term of Σ
  // 0.5ᵏ.
  const std::string glow =
      R"("materials": [{"name": "m", "type": "mix", "factor": 0.5, "a": {"type": "emission", "color": 2}, "b": {"type": "diffuse", "color": 1}}],
      "integrator": {"type": "path tracer mis", "max bounces": 1}, "background": 0)";
  desk.check_color(darts_scene(R"({"type": "quad", "size": 9999, "material": "m"},
      {"type": "quad", "size": 9999, "transform": [{"rotate": [180, 0, 1, 0]}, {"translate": [0, 0, 6]}], "material": "m"})",
                               glow),
                   {1.5, 1.5, 1.5}, 50, 50, 0.02);
}

TEST_CASE("darts places surfaces by its steps, and its checkers lie in world space") {
  const ImportDesk desk;
  desk.write(
      "a.json",
      darts_scene(
          R"({"type": "group", "transform": [{"scale": [1, 1, 2]}, {"translate": [0, 0, -1]}], "children": [
      {"type": "sphere", "radius": 0.5, "transform": {"o": [0, 0, 1]}, "material": {"type": "diffuse"}}]})"));
  CHECK(std::abs(desk.probe("a.json")["hit"]["position"][2].get<double>() - 2) <
        1e-4);  // 2·1.5 − 1

  // The pixel sees about (0.08, 0.08, 0.5), on a ball whose own space is stretched and far off.
  const auto glowing = [](const std::string& texture) {
    return darts_scene(
        R"({"type": "sphere", "transform": [{"scale": [5, 5, 1.5]}, {"translate": [0, 0, -1]}], "material": {"type": "emission", "color": )" +
        texture + "}}");
  };
  desk.check_color(glowing(R"({"type": "checker", "color1": 1, "color2": 0.25, "scale": 3})"),
                   {1, 1, 1}, 55, 45);  // cell (0, 0, 1)
  desk.check_color(glowing(R"({"type": "checker", "even": 1, "odd": 0.25, "scale": 0.1})"),
                   {0.25, 0.25, 0.25}, 55, 45);  // sin 5 < 0
}

TEST_CASE("import writes plain JSON that gives the same picture from its new folder") {
  const ImportDesk desk;
  desk.write(
      "course/scenes/a.json",
      cs1230_scene(
          head_on_light,
          R"({"name": "a \"b\"", "rotate": [1, 1, 0, 40], "primitives": [{"type": "cone", "blend": 0.5, "textureFile": "four.ppm", "textureU": 3}]})"));
  desk.write(
      "course/b.json",
      darts_scene(
          R"({"type": "sphere", "material": {"type": "diffuse", "color": {"type": "image", "filename": "four.ppm"}}})",
          R"("background": 1)"));
  desk.write("course/c", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 2 4 3\nf 1 3 4\n");
  std::filesystem::create_directory(desk / "out");
  for (const std::string file : {"course/scenes/a.json", "course/b.json", "course/c"}) {
    desk.succeed({"import", file, "-o", "out/scene.json"});
    CHECK(nlohmann::json::parse(desk.bytes("out/scene.json")).contains("objects"));
    desk.succeed({"render", file, "-o", "first.png", "--resolution", "64x48", "--spp", "4"});
    desk.succeed(
        {"render", "out/scene.json", "-o", "second.png", "--resolution", "64x48", "--spp", "4"});
    CHECK(desk.bytes("first.png") == desk.bytes("second.png"));
    CHECK(desk.word("first.png", 32, 24) != desk.word("first.png", 0, 0));
    desk.succeed({"grade", file, "first.png", "--resolution", "64x48"});
    const std::string before = desk.bytes(file);
    desk.fail({"import", file, "-o", file});
    CHECK(desk.bytes(file) == before);
  }
  CHECK_THAT(desk.fail({"import", "ball.json"}), has_text("needs no importing"));
}

TEST_CASE("messages about an imported scene point into the user's own file") {
  const ImportDesk desk;
  CHECK_THAT(
      desk.messages(cs1230_scene(head_on_light,
                                 R"({"primitives": [{"type": "cube", "difuse": [1, 0, 0]}]})")),
      has_text(
          R"(a.json:3:34: warning: this primitive has the unknown key "difuse", which is left out; did you mean "diffuse"?)"));
  CHECK_THAT(desk.messages(cs1230_scene(
                 head_on_light, R"({"primitives": [{"type": "torus"}]}, {"translate": [1, 2]})")),
             has_text(R"(a.json:3:26: error: there is no primitive "torus")") &&
                 has_text(R"(a.json:3:52: error: "translate" must be)"));
  CHECK_THAT(desk.messages(cs1230_scene(
                 head_on_light, R"({"scale": [1, 0, 1], "primitives": [{"type": "cube"}]})")),
             has_text("a.json:3:11: error:") && has_text("flat"));
  CHECK_THAT(desk.messages(darts_scene(
                 R"({"type": "sphere", "material": {"type": "phong", "exponent": 9}})")),
             has_text("a.json:2:54: warning:") && has_text("only approximated"));
  CHECK_THAT(desk.messages(darts_scene(R"({"type": "sphere", "material": "lost"})")),
             has_text(R"(a.json:2:45: error: no material before this is named "lost")"));
  CHECK_THAT(desk.messages(darts_scene(R"({"type": "volume"})", R"("media": [])")),
             has_text(R"("media" is left out)") && has_text(R"(the surface "volume" is left out)"));
  CHECK_THAT(
      desk.messages(cs1230_scene(head_on_light, R"({"name": "Ball", "translate": [1, 0, 0]})",
                                 R"("templateGroups": [{"name": "ball"}],)")),
      has_text(R"(did you mean "ball"?)"));
  CHECK_THAT(
      desk.messages(R"({"camera": {"position": [0, 0, 1], "resolution": [9, 9]}, "surfaces": []})"),
      has_text(R"(did you mean "objects"?)"));
  // A veneer scene with one wrong word is not taken for one of darts.
  CHECK_THAT(desk.messages(R"({"surfaces": []})"), has_text(R"(did you mean "objects"?)"));
  for (const std::string ours :
       {R"("camera": {}, "version": 1)", R"("camera": {}, "materials": {"grey": 0.5})",
        R"("camera": {}, "variables": {"r": 1})", R"("camera": {"lens_radius": 0.1})"}) {
    CHECK_THAT(desk.messages("{" + ours + R"(, "surfaces": []})"),
               has_text(R"(did you mean "objects"?)"));
  }
}

TEST_CASE("a model alone is framed and lit, or seen by its own camera and light") {
  const ImportDesk desk;
  desk.succeed(
      {"render", project_file("scenes/meshes/rabbit.obj").string(), "--resolution", "80x60"});
  const Image picture = desk.picture("rabbit.png");
  int top = 60;
  int bottom = 0;
  int clipped = 0;
  for (int pixel = 0; pixel < 80 * 60; ++pixel) {
    if (picture.words()[pixel] == picture.words()[0]) continue;
    top = std::min(top, pixel / 80);
    bottom = pixel / 80;
    clipped += (picture.words()[pixel] & 0xff) == 255 ? 1 : 0;
  }
  CHECK((top > 0 && top < 12 && bottom > 48 && bottom < 59 && clipped == 0));
  CHECK(picture.pixel(42, 38)[0] > 0.6f);

  // The triangle (−1, −1), (1, −1), (0, 1), which a sun of π lux meets head-on.
  desk.write("lit.json", R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0, 1, 2]}],
    "nodes": [{"mesh": 0}, {"camera": 0, "translation": [0, 0, 7]}, {"extensions": {"KHR_lights_punctual": {"light": 0}}}],
    "cameras": [{"type": "perspective", "perspective": {"yfov": 0.5, "znear": 1}}],
    "extensionsUsed": ["KHR_lights_punctual", "KHR_materials_specular"],
    "extensions": {"KHR_lights_punctual": {"lights": [{"type": "directional", "intensity": 3.14159}]}},
    "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0.5, 0.5, 0.5, 1], "metallicFactor": 0}, "extensions": {"KHR_materials_specular": {"specularFactor": 0}}}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
    "bufferViews": [{"buffer": 0, "byteLength": 36}],
    "buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,AACAvwAAgL8AAAAAAACAPwAAgL8AAAAAAAAAAAAAgD8AAAAA"}]})");
  const nlohmann::json pixel = desk.probe("lit.json");
  CHECK(std::abs(pixel["hit"]["distance"].get<double>() - 7) < 1e-4);
  CHECK(std::abs(pixel["color"][0].get<double>() - 0.5) < 0.005);

  std::string glaring = desk.bytes("lit.json");
  glaring.replace(glaring.find("3.14159"), 7, "9000");
  glaring.replace(glaring.find(R"("znear")"), 0, R"("aspectRatio": 3, )");
  desk.write("lit.json", glaring);
  CHECK(std::abs(desk.probe("lit.json")["color"][0].get<double>() - 0.5) < 0.005);
  CHECK_THAT(desk.run({"import", "lit.json"}).out, has_text("[960, 320]"));
}

}  // namespace
}  // namespace veneer::test

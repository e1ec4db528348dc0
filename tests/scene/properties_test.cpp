#include "scene/reading.hpp"
#include "support/random_scenes.hpp"

namespace veneer::test {
namespace {

/// A scene that holds a member of a family where it belongs.
std::string scene_around(const Family& family, std::string_view name, const std::string& json) {
  if (family.name == "object")
    return with_objects(json, R"("shapes": {"pawn": {"type": "sphere"}})");
  if (family.name == "light") return with_material("1", R"("lights": [)" + json + "]");
  if (family.name == "mapping") {
    return with_material(R"({"type": "checker", "mapping": )" + json + "}");
  }
  if (family.has_type_key) return with_material(json);
  if (family.name == "integrator") name = "render";
  if (name == "scene") return json;
  if (name == "stop") return with_material(R"({"type": "noise", "colors": [)" + json + "]}");
  if (name == "transform") return with_objects(R"({"type": "box", "transform": [)" + json + "]}");
  if (name == "uv_transform") {
    return with_material(R"({"type": "checker", "uv_transform": [)" + json + "]}");
  }
  return fmt::format(R"({{"{}": {}}})", name, json);
}

TEST_CASE("every declared example and preset loads without a warning, and renders") {
  for (const Family& family : families()) {
    for (const Declaration* type : family.members) {
      std::vector<std::string> uses{std::string(type->example)};
      for (const Preset& preset : type->presets) {
        uses.push_back(fmt::format(R"({{"type": "{}", "preset": "{}"}})", type->name, preset.name));
      }
      for (const std::string& use : uses) {
        CAPTURE(use);
        const std::string json = scene_around(family, type->name, use);
        CHECK(load_scene_text(json, project_file("scenes")).warnings.empty());
        CHECK(is_finite(glimpse_of(json)));
      }
    }
  }
}

TEST_CASE("a random scene gives finite pixels, or an error with a place") {
  int rendered = 0;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    const std::string json = SceneWriter(seed).scene();
    CAPTURE(seed, json);
    try {
      for (const char* integrator : {"whitted", "path"}) {
        CAPTURE(integrator);
        const Picture glimpse = glimpse_of(json, integrator);
        CHECK(is_finite(glimpse));
      }
      ++rendered;
    } catch (const SceneError& error) {
      CHECK_THAT(error.what(), has_text("scene:") && has_text("^") && !has_text("(default)"));
    }
  }
  CHECK(rendered > 300);
}

TEST_CASE("comments, spaces and trailing commas change nothing") {
  for (unsigned seed = 0; seed < 100; ++seed) {
    const std::string json = SceneWriter(seed).scene();
    std::mt19937 random(seed);
    std::string padded;
    for (const char c : json) {
      constexpr std::array padding{"", "\r\n", "\t", "/* \"}, */", "// ]\"\n"};
      if (c == '}' && !padded.ends_with('{')) padded += ',';
      padded += c;
      if (c == ',' || c == ':') padded += padding[random() % padding.size()];
    }
    CAPTURE(seed, padded);
    const int errors = count_errors(errors_in(json, project_file("scenes")));
    REQUIRE(count_errors(errors_in(padded, project_file("scenes"))) == errors);
    if (errors == 0)
      CHECK(largest_difference(glimpse_of(json).image, glimpse_of(padded).image) == 0);
  }
}

TEST_CASE("a scene cut short anywhere is refused") {
  const std::string json = SceneWriter(1).scene();
  for (std::size_t length = 0; length < json.size(); ++length) {
    CHECK(count_errors(errors_in(json.substr(0, length))) == 1);
  }
}

TEST_CASE("a damaged scene is read, or refused with a place") {
  const std::string_view strays = "{}[],:\"\\/*-.e09#\n\xe2\x80\x9c";
  for (unsigned seed = 0; seed < 2000; ++seed) {
    std::string json = SceneWriter(seed % 50).scene();
    std::mt19937 random(seed);
    const std::size_t place = random() % json.size();
    const std::size_t lost = random() % 3;
    json.replace(place, lost, strays.substr(random() % strays.size(), 1 + seed % 3));
    CAPTURE(seed, json);
    const std::string report = errors_in(json, project_file("scenes"));
    CHECK((report.empty() || report.starts_with("scene:")));
  }
}

}  // namespace
}  // namespace veneer::test

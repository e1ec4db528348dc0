#include "scene/reading.hpp"

namespace veneer::test {
namespace {

std::string nested(std::string_view before, std::string_view middle, std::string_view after,
                   int depth) {
  return repeated(before, depth) + std::string(middle) + repeated(after, depth);
}

/// Textures t0 to t`count`. In `link`, {0} stands for the next one.
std::string chain_of(int count, const std::string& link) {
  std::string names = fmt::format(R"("t{}": 1)", count);
  for (int i = 0; i < count; ++i) {
    names += fmt::format(R"(, "t{}": {})", i,
                         fmt::format(fmt::runtime(link), fmt::format("\"t{}\"", i + 1)));
  }
  return with_material(R"("t0")", R"("textures": {)" + names + "}");
}

/// `scene` takes a size. Checks that it renders at the limit, and is refused just past it.
template <class Write>
void check_limit(int limit, const std::string& message, Write scene) {
  CAPTURE(message);
  CHECK(render_text(scene(limit)).pixel(4, 4)[0] > 0);
  CHECK_THAT(errors_in(scene(limit + 1)), has_text(message));
}

TEST_CASE("nesting renders at its limit and is refused past it") {
  check_limit(100, "limit of 100 levels", [](int n) {
    return with_objects(
        nested(R"({"type": "group", "objects": [)", R"({"type": "sphere"})", "]}", n));
  });
  check_limit(64, "limit of 64 levels", [](int n) {
    return with_material(nested(R"({"type": "checker", "even": 1, "odd": )", "1", "}", n));
  });
  check_limit(64, "limit of 64 levels", [](int n) {
    return with_material(nested(R"({"type": "marble", "scale": 1, "colors": [1, )", "1", "]}", n));
  });
  check_limit(64, "limit of 64 levels", [](int n) { return chain_of(n, "{0}"); });
  check_mistakes({{repeated("[", 100'000), "limit of 256 levels"}});
}

TEST_CASE("names cannot multiply the work without bound") {
  // n levels that each use the next twice make 2^n − 1 lookups.
  check_limit(10, "2047 texture lookups", [](int n) {
    return chain_of(n, R"({{"type": "multiply", "textures": [{0}, {0}]}})");
  });
  check_mistakes(
      {{chain_of(60, R"({{"type": "diamond", "texture": {0}}})"), "over the limit of 2000"}});
}

TEST_CASE("counts render at their limits and are refused past them") {
  check_limit(1000, "limit of 1000 lights", [](int n) {
    return with_material(
        "1", R"("lights": [)" + repeated(R"({"type": "point", "position": [0, 0, 9]},)", n) + "]");
  });
  check_limit(1000, "1000 may be planes",
              [](int n) { return with_objects(repeated(R"({"type": "plane"},)", n)); });
  CHECK(errors_in(R"({"render": {"resolution": [16384, 16384]}})").empty());
  check_mistakes({{R"({"render": {"resolution": [16385, 16384]}})", "limit of 268435456 pixels"},
                  {R"({"render": {"resolution": [32769, 1]}})", "from 1 to 32768"},
                  {R"({"render": {"spp": 65537}})", "from 1 to 65536"},
                  {R"({"render": {"max_depth": 257}})", "from 0 to 256"}});
}

TEST_CASE("includes and the size of a file are limited") {
  const TempFolder folder;
  for (int i = 0; i < 256; ++i) {
    folder.write(fmt::format("{}.json", i), fmt::format(R"({{"include": ["{}.json"]}})", i + 1));
  }
  folder.write("256.json", "{}");
  CHECK(errors_in(R"({"include": ["1.json"]})", folder.path()).empty());
  resize_file(folder.write("vast.json", ""), (128 << 20) + 1);
  check_mistakes({{R"({"include": ["0.json"]})", "limit of 256 files"},
                  {R"({"include": ["vast.json"]})", "limit of 128 MiB"}},
                 folder.path());
}

TEST_CASE("a flood of errors is cut short") {
  const std::string report = errors_in(with_objects(repeated(R"({"type": "sphre"},)", 5000)));
  CHECK(count_errors(report) == 200);
  CHECK(report.ends_with("stopped after 200 errors"));
}

}  // namespace
}  // namespace veneer::test

#include "compare/verdict.hpp"
#include "image/made_files.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"

namespace veneer {
namespace {

using test::ExrChannel;

Verdict judge_files(const std::string& reference, const std::string& other,
                    const Thresholds& thresholds = {}) {
  const test::TempFolder folder;
  return compare_files(folder.write("a", reference), folder.write("b", other), thresholds, false)
      .verdict;
}

/// 2x2 white pixels, with channels whose names come after R.
std::string white_with(std::vector<ExrChannel> channels) {
  channels.insert(channels.begin(), {{"B", 1}, {"G", 1}, {"R", 1}});
  return test::exr_of(channels);
}

bool says_identical(const Verdict& verdict) {
  return std::count(verdict.findings.begin(), verdict.findings.end(),
                    "the pictures are identical") > 0;
}

TEST_CASE("the same EXR pixels in another place differ") {
  const auto patch_at = [](int x) {
    return test::exr_file(
        {{.channels = {{"Y", 1}}, .data = {x, 0, 2, 2}, .display = {0, 0, 4, 2}}});
  };
  CHECK(judge_files(patch_at(0), patch_at(1)).metrics.value().differing_pixels == 4);
  const ExrChannel left_half{.name = "Y", .at = [](int x, int /*y*/) { return x < 2 ? 1 : 0; }};
  const std::string full =
      test::exr_file({{.channels = {left_half}, .data = {0, 0, 4, 2}, .display = {0, 0, 4, 2}}});
  CHECK(says_identical(judge_files(full, patch_at(0))));
}

TEST_CASE("an EXR's other channels keep to the same thresholds") {
  const std::string flat = white_with({{"Z", 5}});
  const std::string dented =
      white_with({{.name = "Z", .at = [](int x, int y) { return x == 1 && y == 0 ? 5.5 : 5; }}});
  CHECK(says_identical(judge_files(dented, dented)));
  const Verdict verdict = judge_files(flat, dented);
  CHECK(verdict.status == Status::failed);
  CHECK_FALSE(says_identical(verdict));
  CHECK_THAT(verdict.findings.at(0), has_text(R"(in the channel "Z", 1 pixel (25%) differs)"));
  CHECK_THAT(verdict.findings.at(0), has_text("(1, 0), off by 0.5"));
  for (const Thresholds& loose :
       {Thresholds{.pixel_tolerance = 0.5}, Thresholds{.max_differing = {1}}}) {
    CHECK(judge_files(flat, dented, loose).status == Status::passed);
    CHECK_FALSE(says_identical(judge_files(flat, dented, loose)));
  }
}

TEST_CASE("other channels are measured as what they hold") {
  const auto status = [](ExrChannel channel, double other) {
    const std::string reference = white_with({channel});
    channel.value = other;
    return judge_files(reference, white_with({channel})).status;
  };
  CHECK(status({"Z", 0}, 0.002) == Status::passed);
  CHECK(status({"fog.R", 0}, 0.002) == Status::failed);  // 0.0258 on the sRGB curve
  CHECK(status({"id", 4'000'000'000, test::ExrType::whole}, 4'000'000'001) == Status::failed);
  CHECK(status({"Z", HUGE_VAL}, HUGE_VAL) == Status::passed);
  CHECK(status({"Z", HUGE_VAL}, 1) == Status::failed);
  CHECK(status({"Z", 1}, std::nan("")) == Status::failed);
}

TEST_CASE("every part of an EXR is compared") {
  const auto with_depth = [](double depth) {
    return test::exr_file({{.channels = {{"G", 1}, {"R", 1}}, .name = "rgba"},
                           {.channels = {{"R", depth}}, .name = "depth"}});
  };
  CHECK(says_identical(judge_files(with_depth(1), with_depth(1))));
  const Verdict verdict = judge_files(with_depth(1), with_depth(2));
  CHECK(verdict.status == Status::failed);
  CHECK_THAT(verdict.findings.at(0), has_text("\"depth.R\""));
}

TEST_CASE("channels that only one file has are named") {
  const std::string layered = white_with({{"Z", 5}});
  const std::string white_pgm = "P2 2 2 1 1 1 1 1";
  CHECK(says_identical(judge_files(white_with({}), white_pgm)));
  for (const std::string& plain : {white_with({}), white_pgm}) {
    const Verdict verdict = judge_files(plain, layered);
    CHECK(verdict.status == Status::passed);
    CHECK_FALSE(says_identical(verdict));
    CHECK(verdict.findings.back() == R"(only the test picture has the channel "Z")");
  }
  CHECK(judge_files(layered, white_pgm).status == Status::passed);
  CHECK(judge_files(layered, white_pgm).findings.back() ==
        R"(only the reference has the channel "Z")");
  CHECK(judge_files(layered, white_with({})).status == Status::failed);
  const Verdict lost = judge_files(layered, white_with({{"Z", 5}, {"n.X"}, {"n.Y"}}));
  CHECK(lost.status == Status::failed);
  CHECK(lost.findings.at(0) == R"(only the test picture has the channels "n.X", "n.Y")");
}

TEST_CASE("main pictures must be made of the same channels") {
  const auto check = [](const std::vector<std::string>& ours,
                        const std::vector<std::string>& theirs, Status status) {
    const auto file_of = [](const std::vector<std::string>& names) {
      std::vector<ExrChannel> channels;
      channels.reserve(names.size());
      for (const std::string& name : names) channels.push_back({name, 1});
      return test::exr_of(channels);
    };
    CAPTURE(ours, theirs);
    for (const Verdict& verdict : {judge_files(file_of(ours), file_of(theirs)),
                                   judge_files(file_of(theirs), file_of(ours))}) {
      CHECK(verdict.status == status);
      CHECK_FALSE(says_identical(verdict));
    }
  };
  check({"Y"}, {"Z"}, Status::failed);
  check({"R"}, {"G"}, Status::failed);
  check({"R"}, {"B", "G", "R"}, Status::failed);
  check({"B", "G", "R"}, {"X", "Y", "Z"}, Status::failed);
  check({"G", "R"}, {"fog.G", "fog.R"}, Status::failed);
  check({"diffuse.G", "diffuse.R"}, {"spec.G", "spec.R"}, Status::failed);
  check({"B", "G", "R"}, {"Y"}, Status::passed);
  check({"B", "G", "R"}, {"A", "B", "G", "R"}, Status::passed);
  check({"G", "R"}, {"green", "red"}, Status::passed);
  check({"G", "R"}, {"V.Combined.G", "V.Combined.R"}, Status::passed);
}

TEST_CASE("a main picture of depth or ids is measured as data") {
  const auto status = [](ExrChannel channel, double other) {
    const std::string reference = test::exr_of({channel});
    channel.value = other;
    return judge_files(reference, test::exr_of({channel})).status;
  };
  for (const std::string name : {"id", "Y"}) {
    CHECK(status({name, 2000, test::ExrType::whole}, 2001) == Status::failed);
    CHECK(status({name, 1 << 24, test::ExrType::whole}, (1 << 24) + 1) == Status::failed);
  }
  CHECK(status({"Z", 1000}, 1000.5) == Status::failed);
  CHECK(status({"Z", HUGE_VAL}, HUGE_VAL) == Status::passed);
  CHECK(status({"Z", HUGE_VAL}, std::nan("")) == Status::failed);
  CHECK(status({"Y", HUGE_VAL}, HUGE_VAL) == Status::failed);
}

TEST_CASE("Cryptomatte's hashes must be equal") {
  const auto with = [](const std::string& layer, double hash) {
    return white_with({{layer + ".g", 1}, {layer + ".r", hash}});
  };
  CHECK(judge_files(with("V.CryptoObject00", 1e-12), with("V.CryptoObject00", -4e-25)).status ==
        Status::failed);
  CHECK(judge_files(with("V.CryptoObject", 1e-12), with("V.CryptoObject", 0)).status ==
        Status::passed);
}

TEST_CASE("pixels outside the display window are compared") {
  const auto with_margin = [](const std::string& name, double margin) {
    return test::exr_file(
        {{.channels = {{.name = name, .at = [=](int x, int /*y*/) { return x < 0 ? margin : 1; }}},
          .data = {-1, 0, 3, 2}}});
  };
  for (const std::string name : {"Y", "Z"}) {
    const std::string cropped = test::exr_of({{name, 1}});
    CHECK(says_identical(judge_files(with_margin(name, 1), with_margin(name, 1))));
    CHECK(says_identical(judge_files(with_margin(name, 0), cropped)));
    CHECK(judge_files(cropped, with_margin(name, 1)).channels.at(0).differing_pixels == 2);
    const Verdict verdict = judge_files(with_margin(name, 1), with_margin(name, 5));
    CHECK(verdict.status == Status::failed);
    CHECK_THAT(verdict.findings.at(0), has_text("2 pixels") && has_text("(-1, 0)"));
  }
}

TEST_CASE("another origin, other primaries or a deep part is a finding") {
  const auto check = [](const std::string& reference, const std::string& other, const char* text) {
    const Verdict verdict = judge_files(reference, other);
    CHECK(verdict.status == Status::passed);
    CHECK_FALSE(says_identical(verdict));
    CHECK_THAT(verdict.findings.back(), has_text(text));
  };
  const std::string plain = test::exr_of({{"Y", 1}});
  check(plain, test::exr_file({{.channels = {{"Y", 1}}, .data = {5, 6}, .display = {5, 6}}}),
        "(5, 6)");
  const std::string primaries =
      test::exr_attribute("chromaticities", "chromaticities", std::string(32, '>'));
  check(plain, test::exr_file({{.channels = {{"Y", 1}}, .attributes = primaries}}),
        "chromaticities");
  const std::string deep = test::exr_file({{.channels = {{"Y", 1}}, .name = "flat"},
                                           {.channels = {{"Z"}}, .name = "fog", .is_deep = true}});
  check(deep, deep, R"(not compared: the channel "fog.Z")");
  CHECK(judge_files(deep, plain).status == Status::failed);
}

TEST_CASE("the same channels are equal however they are shared among parts") {
  const auto in_parts = [](double depth) {
    return test::exr_file({{.channels = {{"G", 1}, {"R", 1}}, .name = "color"},
                           {.channels = {{"A", 0.5}}, .name = "matte"},
                           {.channels = {{"Z", depth}}, .name = "depth"}});
  };
  const std::string whole = test::exr_of({{"A", 0.5}, {"G", 1}, {"R", 1}, {"Z", 5}});
  CHECK(says_identical(judge_files(whole, in_parts(5))));
  CHECK(says_identical(judge_files(in_parts(5), whole)));
  CHECK(judge_files(whole, in_parts(6)).channels.at(0).name == "Z");
  const test::ExrPart left{.channels = {{"G", 1}, {"R", 1}}, .name = "left"};
  const test::ExrPart right{.channels = {{"G", 0}, {"R", 0}}, .name = "right"};
  CHECK(says_identical(judge_files(test::exr_file({left, right}), test::exr_file({right, left}))));
}

TEST_CASE("many channels are summarised, and cost only as much as their data") {
  const auto many = [](double value) {
    test::ExrPart part{.channels = {{"Y", 1}}, .display = {0, 0, 1024, 1024}};
    for (int i = 1000; i < 4000; ++i)
      part.channels.push_back({"c" + std::to_string(i), i == 3999 ? value : value / 1000});
    return test::exr_file({part});
  };
  const Verdict verdict = judge_files(many(0), many(1));
  CHECK(verdict.channels.size() == 3000);
  CHECK(verdict.findings.size() == 9);
  CHECK_THAT(verdict.findings.at(0), has_text("c3999"));
  CHECK(verdict.findings.back() == "2993 more channels are not equal, 0 of them over the limit");
  const std::string few = test::exr_file({{.channels = {{"Y", 1}}, .display = {0, 0, 1024, 1024}}});
  CHECK_THAT(judge_files(many(0), few).findings.at(0), has_text(R"("c1007" and 2992 more)"));
}

}  // namespace
}  // namespace veneer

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
    const Verdict verdict = judge_files(layered, plain);
    CHECK(verdict.status == Status::passed);
    CHECK_FALSE(says_identical(verdict));
    CHECK(verdict.findings.back() == R"(only the reference has the channel "Z")");
  }
  const Verdict lost = judge_files(layered, white_with({{"Z", 5}, {"n.X"}, {"n.Y"}}));
  CHECK(lost.status == Status::failed);
  CHECK(lost.findings.at(0) == R"(only the test picture has the channels "n.X", "n.Y")");
  CHECK_FALSE(says_identical(judge_files(test::exr_of({{"Y", 1}}), test::exr_of({{"Z", 1}}))));
}

}  // namespace
}  // namespace veneer

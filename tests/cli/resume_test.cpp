// --noise, --time-limit, and renders that are stopped and run again.

#include "cli/desk.hpp"
#include "files/journal.hpp"
#include "files/message.hpp"

namespace veneer::test {
namespace {

const std::string long_render =
    R"("$0" render life.json --resolution 640x480 --spp 64 -o life.pfm)";

/// Sends a signal to a long render once it has saved a few tiles.
Outcome stop_long_render(const Desk& desk, const std::string& signal,
                         const std::string& more = "") {
  return desk.shell(fmt::format(
      "{} --threads 1 --resume {} & "
      "while kill -0 $! && [ $(cat life.pfm.checkpoint | wc -c) -lt 200000 ]; do sleep 0.01; "
      "done 2>/dev/null; kill -{} $!; wait $!",
      long_render, more, signal));
}

TEST_CASE("a killed render goes on to the same bits") {
  const Desk desk;
  const std::string more = GENERATE("", "--noise 0.0001");
  CHECK(stop_long_render(desk, "KILL", more).status == 137);
  CHECK_FALSE(desk.has("life.pfm"));

  const Outcome resumed = desk.shell(long_render + " " + more);
  CHECK(resumed.status == 0);
  CHECK_THAT(resumed.err, has_text("going on from life.pfm.checkpoint"));
  CHECK_FALSE(desk.has("life.pfm.checkpoint"));
  const std::string bytes = desk.bytes("life.pfm");
  CHECK(desk.shell(long_render + " " + more).err.empty());
  CHECK((desk.bytes("life.pfm") == bytes));
}

TEST_CASE("a stopped render says how to go on, and its work is never used for another picture") {
  const Desk desk;
  CHECK_THAT(stop_long_render(desk, "TERM").err, has_text("run the same command again"));
  const std::string saved = desk.bytes("life.pfm.checkpoint");

  const auto check_refused = [&](const std::string& more) {
    const Outcome outcome = desk.shell(long_render + " --resume " + more);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, has_text("cannot resume") && has_text("life.pfm.checkpoint"));
    CHECK((desk.bytes("life.pfm.checkpoint") == saved));
  };
  check_refused("--seed 1");
  check_refused("--crop 0,0,64,64");
  check_refused("--denoise");
  desk.write("life.json", glowing_ball);
  check_refused("");

  CHECK(desk.shell(long_render).err.empty());
  CHECK(desk.picture("life.pfm").reals()[2] == 1);  // the ball's blue background
}

TEST_CASE("a quick render to the same output spares an hour of other work, but not a moment's") {
  const Desk desk;
  const auto leave_work_of = [&](double seconds) {
    Journal journal(desk / "life.png.checkpoint");
    journal.write("identity", "another scene");
    journal.write("seconds", Message().put(seconds).bytes());
  };
  leave_work_of(3600);
  const std::string saved = desk.bytes("life.png.checkpoint");
  const Outcome outcome = desk.run({"render", "life.json"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, has_text("is not used") && has_text("3600 s of work"));
  CHECK(desk.bytes("life.png.checkpoint") == saved);

  leave_work_of(5);
  desk.succeed({"render", "life.json"});
  CHECK_FALSE(desk.has("life.png.checkpoint"));
}

TEST_CASE("a file of the user's in the checkpoint's place is kept") {
  const Desk desk;
  desk.write("life.png.checkpoint", "my notes");
  desk.succeed({"render", "life.json"});
  CHECK_THAT(desk.fail({"render", "life.json", "--resume"}), has_text("did not make"));
  CHECK(desk.bytes("life.png.checkpoint") == "my notes");
}

TEST_CASE("a time limit writes a picture that all its samples would take days to make") {
  const Desk desk;
  CHECK_THAT(desk.succeed({"render", "life.json", "--resolution", "1600x1200", "--spp", "65536",
                           "--time-limit", "0.5"}),
             has_text("samples for each pixel on average, in the time allowed"));
  CHECK(desk.picture("life.png").width() == 1600);
  CHECK(desk.file_count() == 3);
}

TEST_CASE("render says how many samples --noise took, and when they were too few") {
  const Desk desk;
  const std::string enough =
      desk.succeed({"render", "life.json", "--spp", "256", "--noise", "0.2"});
  CHECK_THAT(enough, has_text("samples for each pixel on average") && !has_text("noisier"));
  CHECK_THAT(desk.succeed({"render", "life.json", "--noise", "0.0001"}),
             has_text("noisier than was asked; they need a higher --spp"));
  CHECK_THAT(desk.run({"render", "ball.json", "--noise", "0.1"}).err, has_text("only 1 sample"));
  CHECK_THAT(desk.succeed({"render", "life.json", "--integrator", "path", "--noise", "50"}),
             !has_text("noisier"));
  CHECK_THAT(desk.fail({"render", "life.json", "--noise", "0"}), has_text("--noise"));
  CHECK_THAT(desk.fail({"render", "life.json", "--time-limit", "-1"}), has_text("--time-limit"));
}

}  // namespace
}  // namespace veneer::test

// What the program does while it runs: progress, Ctrl-C and --watch.

#include <poll.h>
#include <pty.h>

#include <csignal>

#include "cli/desk.hpp"

namespace veneer::test {
namespace {

/// The program, running on a terminal of its own.
class Terminal {
 public:
  Terminal(const Desk& desk, Words words) {
    words.insert(words.begin(), VENEER_PROGRAM);
    std::vector<char*> pointers(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
    child_ = forkpty(&screen_, nullptr, nullptr, nullptr);
    if (child_ == 0) {
      if (chdir(desk.path().c_str()) == 0) execv(pointers[0], pointers.data());
      _exit(127);
    }
    REQUIRE(child_ > 0);
  }
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal() {
    if (child_ > 0 && kill(child_, SIGKILL) == 0) waitpid(child_, nullptr, 0);
    close(screen_);
  }

  /// Waits for some text, and returns all that is new up to it. Fails if the program ends first.
  std::string until(const std::string& text) {
    while (unread_.find(text) == std::string::npos) {
      CAPTURE(text, unread_);
      constexpr int patience_ms = 120'000;
      pollfd wanted{screen_, POLLIN, 0};
      REQUIRE(poll(&wanted, 1, patience_ms) == 1);
      std::array<char, 4096> buffer{};
      const ssize_t count = read(screen_, buffer.data(), buffer.size());
      REQUIRE(count > 0);
      unread_.append(buffer.data(), count);
    }
    std::string shown = unread_.substr(0, unread_.find(text) + text.size());
    unread_.erase(0, shown.size());
    return shown;
  }

  /// Types Ctrl-C, and returns the exit status.
  int interrupt() {
    REQUIRE(write(screen_, "\x03", 1) == 1);
    until("interrupted");
    int status = 0;
    waitpid(std::exchange(child_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

 private:
  int screen_ = -1;
  pid_t child_ = 0;
  std::string unread_;
};

TEST_CASE("a terminal shows progress, and Ctrl-C leaves the old picture") {
  const Desk desk;
  desk.write("life.png", "old");
  Terminal terminal(desk, {"render", "life.json", "--resolution=8000x8000", "--spp=64"});
  CHECK_THAT(terminal.until(" left"), has_text("life.json [") && has_text("%"));
  CHECK(terminal.interrupt() == 2);
  CHECK(desk.bytes("life.png") == "old");
  CHECK(desk.file_count() == 3);

  CHECK_THAT(Terminal(desk, {"render", "life.json", "-q", "--stats"}).until("camera"),
             !has_text(" left"));
}

TEST_CASE("watch renders again when any file is saved, and outlives errors") {
  const Desk desk;
  const auto scene_with = [](std::string_view background) {
    return fmt::format(R"({{"include": ["lib.json"], "background": "{}", "ambient": 1, "lights": [],
        "render": {{"resolution": [9, 9], "spp": 1}},
        "camera": {{"position": [0, 0, 5], "look_at": [0, 0, 0]}},
        "objects": [{{"type": "mesh", "filename": "shape.obj", "material": "paint"}}]}})",
                       background);
  };
  const auto replace = [&](std::string_view name, std::string_view bytes) {
    std::filesystem::rename(desk.write("draft", bytes), desk / name);
  };
  desk.write("lib.json", R"({"textures": {"paint": {"type": "image", "filename": "dot.ppm"}}})");
  desk.write("dot.ppm", "P3 1 1 255 255 0 0\n");
  desk.write("shape.obj", "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
  desk.write("s.json", scene_with("#000"));

  Terminal terminal(desk, {"render", "s.json", "--watch"});
  const auto await_pixel = [&](int place, std::uint32_t word) {
    do {
      terminal.until("watching");
    } while (desk.word("s.png", place, place) != word);
  };
  CHECK_THAT(terminal.until("wrote"), has_text("preview"));
  await_pixel(4, red);
  desk.write("s.json", scene_with("#00f"));
  await_pixel(0, blue);
  replace("s.json", scene_with("#0f0"));
  await_pixel(0, green);
  replace("dot.ppm", "P3 1 1 255 0 0 255\n");
  await_pixel(4, blue);

  desk.write("lib.json", R"({"textures": {"paint": {"type": "image", "filename": "later.ppm"}}})");
  terminal.until("cannot find the file \"later.ppm\"");
  CHECK(desk.word("s.png", 4, 4) == blue);
  desk.write("later.ppm", "P3 1 1 255 255 0 0\n");
  await_pixel(4, red);

  desk.write("shape.obj", "v 1 1 0\nv 2 1 0\nv 1 2 0\nvt 0 0\nf 1/1 2/1 3/1\n");
  await_pixel(4, green);
  CHECK(terminal.interrupt() == 2);
}

TEST_CASE("watch refines a path-traced picture, and ends with the one that render gives") {
  const Desk desk;
  Terminal terminal(desk, {"render", "life.json", "--watch", "--integrator=path", "--spp=64"});
  CHECK_THAT(terminal.until("watching"),
             has_text("refined to 1 of 64") && has_text("refined to 16 of 64"));
  desk.succeed({"render", "life.json", "--integrator=path", "--spp=64", "-o", "once.png"});
  CHECK(desk.bytes("life.png") == desk.bytes("once.png"));
}

TEST_CASE("a save during a long render starts it again") {
  const Desk desk;
  desk.write("slow.json", still_life);
  Terminal terminal(desk,
                    {"render", "slow.json", "--watch", "--resolution=2000x2000", "--spp=256"});
  terminal.until("preview");
  desk.write("slow.json", "{");
  CHECK_THAT(terminal.until("slow.json:1:2: error"), !has_text("wrote"));
}

}  // namespace
}  // namespace veneer::test

#include "files/write.hpp"

#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <functional>

#include "files/error.hpp"
#include "files/module.hpp"
#include "files/read.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"

namespace veneer {
namespace {

std::ptrdiff_t count_entries(const test::TempFolder& folder) {
  return std::distance(std::filesystem::directory_iterator(folder.path()), {});
}

/// The exit status of a child process that does `work` as the program would: 3 if it throws Error.
int status_of_child(const std::function<void()>& work) {
  const pid_t child = fork();
  if (child == 0) {
    handle_interruptions();
    try {
      work();
    } catch (const Error&) {
      _exit(3);
    }
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

TEST_CASE("a file changes only on commit, and keeps its permissions") {
  const test::TempFolder folder;
  const auto path = folder.write("a.txt", "old");
  permissions(path, std::filesystem::perms(0640));
  OutputFile(path).write("abandoned");
  CHECK(read_file(path, 100) == "old");
  write_file(path, "new");
  CHECK(read_file(path, 100) == "new");
  CHECK(status(path).permissions() == std::filesystem::perms(0640));
  CHECK(count_entries(folder) == 1);
}

TEST_CASE("writing through a link keeps the link") {
  const test::TempFolder folder;
  create_symlink("real.txt", folder / "link.txt");
  for (const char* text : {"made through a dangling link", "replaced"}) {
    write_file(folder / "link.txt", text);
    CHECK(is_symlink(folder / "link.txt"));
    CHECK(read_file(folder / "real.txt", 100) == text);
  }
}

TEST_CASE("a device is written to, not replaced") {
  write_file("/dev/null", "bytes");
  CHECK(std::filesystem::is_character_file("/dev/null"));
  CHECK_THROWS_WITH(write_file("/dev/full", "bytes"), has_text("No space left"));
  CHECK(std::filesystem::is_character_file("/dev/full"));
}

TEST_CASE("an unwritable place is found without writing") {
  const test::TempFolder folder;
  create_symlink("loop", folder / "loop");
  REQUIRE(mkfifo((folder / "pipe").c_str(), 0600) == 0);
  CHECK_THROWS_WITH(check_writable(folder / "no/a.png"), has_text("its folder does not exist"));
  CHECK_THROWS_WITH(check_writable(folder.path()), has_text("it is a folder"));
  CHECK_THROWS_WITH(check_writable(folder / "loop"), has_text("symbolic links"));
  CHECK_THROWS_WITH(check_writable(folder / std::string(300, 'a')), has_text("too long"));
  CHECK_THROWS_WITH(check_writable(""), has_text("empty"));
  check_writable(folder / "pipe");
  check_writable(folder / "a.png");
  CHECK(count_entries(folder) == 2);
}

TEST_CASE("running out of room leaves the old file and no other") {
  const test::TempFolder folder;
  const auto path = folder.write("a.txt", "old");
  CHECK(status_of_child([&] {
          const rlimit limit{1000, 1000};
          setrlimit(RLIMIT_FSIZE, &limit);
          write_file(path, std::string(2000, 'x'));
        }) == 3);
  CHECK(read_file(path, 100) == "old");
  CHECK(count_entries(folder) == 1);
}

TEST_CASE("an interruption exits with 2, and leaves the old file and no other") {
  const int signal = GENERATE(SIGINT, SIGTERM);
  const test::TempFolder folder;
  const auto path = folder.write("a.txt", "old");
  CHECK(status_of_child([&] {
          OutputFile file(path);
          file.write("half");
          kill(getpid(), signal);
          sleep(30);
        }) == 2);
  CHECK(read_file(path, 100) == "old");
  CHECK(count_entries(folder) == 1);
}

TEST_CASE("a missing module is named") {
  CHECK_THROWS_WITH(open_module("absent"), has_text("lib/veneer/absent.so"));
}

}  // namespace
}  // namespace veneer

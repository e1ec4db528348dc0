#pragma once

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <string>
#include <vector>

#include "support/folders.hpp"

namespace veneer::test {

struct Outcome {
  int status;  ///< 128 plus the signal, if one ended it
  std::string out;
  std::string err;
};

/// Runs a program, named by the first word, in `folder` and with no shell.
inline Outcome run(std::vector<std::string> words, const std::filesystem::path& folder = ".") {
  const TempFolder streams;
  const auto out = streams / "out";
  const auto err = streams / "err";
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  const pid_t child = fork();
  if (child < 0) throw std::runtime_error("cannot start " + words[0]);
  if (child == 0) {
    dup2(creat(out.c_str(), 0600), STDOUT_FILENO);
    dup2(creat(err.c_str(), 0600), STDERR_FILENO);
    if (chdir(folder.c_str()) == 0) execvp(pointers[0], pointers.data());
    _exit(127);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contents_of(out),
          contents_of(err)};
}

/// Runs the real executable.
inline Outcome run_veneer(std::vector<std::string> words,
                          const std::filesystem::path& folder = ".") {
  words.insert(words.begin(), VENEER_PROGRAM);
  return run(std::move(words), folder);
}

}  // namespace veneer::test

#include "files/write.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <set>
#include <system_error>
#include <thread>

#include "files/error.hpp"

namespace veneer {
namespace {

/// The temporary files that exist now. An interruption takes the lock and keeps it.
struct UnfinishedFiles {
  std::mutex lock;
  std::set<std::filesystem::path> paths;
  int made = 0;
  std::string advice;
  bool quiet = false;  ///< an interruption removes them without a word
};

UnfinishedFiles& unfinished_files() {
  static auto* files = new UnfinishedFiles;  // never destroyed: a signal may come during exit
  return *files;
}

Error write_failure(const std::filesystem::path& path, int code = errno) {
  const std::string cause = code == ENOENT   ? "its folder does not exist"
                            : code == EISDIR ? "it is a folder"
                                             : std::generic_category().message(code);
  return Error("cannot write \"{}\": {}", path.string(), cause);
}

/// What is at the path now. Throws if that may not be written over.
std::filesystem::file_status status_for_writing(const std::filesystem::path& path) {
  if (path.empty()) throw Error("cannot write a file whose name is empty");
  std::error_code error;
  const auto status = std::filesystem::status(path, error);
  if (error && error.value() != ENOENT) throw write_failure(path, error.value());
  if (is_directory(status)) throw write_failure(path, EISDIR);
  if (exists(status) && access(path.c_str(), W_OK) != 0) throw write_failure(path);
  return status;
}

/// Unlike std::filesystem::canonical, this follows a link to a file that is yet to be made.
std::filesystem::path follow_links(std::filesystem::path path) {
  while (is_symlink(path)) path = path.parent_path() / read_symlink(path);
  return path;
}

}  // namespace

OutputFile::OutputFile(std::filesystem::path path) : path_(std::move(path)) {
  const auto status = status_for_writing(path_);
  if (is_other(status)) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) throw write_failure(path_);
    return;
  }
  target_ = follow_links(path_);
  auto& files = unfinished_files();
  const std::scoped_lock hold(files.lock);
  do {
    temporary_ = target_.parent_path() / fmt::format(".veneer-{}-{}.tmp", getpid(), files.made++);
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  } while (descriptor_ < 0 && errno == EEXIST);
  if (descriptor_ < 0) throw write_failure(path_);
  files.paths.insert(temporary_);
  // Some file systems have no permissions to keep, so a failure here is not a fault.
  if (exists(status)) fchmod(descriptor_, static_cast<mode_t>(status.permissions()));
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (temporary_.empty()) return;
  const std::scoped_lock hold(unfinished_files().lock);
  unlink(temporary_.c_str());
  unfinished_files().paths.erase(temporary_);
}

void OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) throw write_failure(path_);
    if (count > 0) bytes.remove_prefix(count);
  }
}

void OutputFile::commit() {
  if (close(std::exchange(descriptor_, -1)) != 0) throw write_failure(path_);
  if (temporary_.empty()) return;
  const std::scoped_lock hold(unfinished_files().lock);
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) throw write_failure(path_);
  unfinished_files().paths.erase(std::exchange(temporary_, {}));
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

void check_writable(const std::filesystem::path& path) {
  // Opening a pipe would wait for its reader, and closing it would end the reader's input.
  if (!is_other(status_for_writing(path))) const OutputFile trial(path);
}

void handle_interruptions() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);

  // One thread waits for these and the rest block them. Unlike a handler, it may take a lock.
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  struct sigaction on_hangup {};
  sigaction(SIGHUP, nullptr, &on_hangup);
  if (on_hangup.sa_handler != SIG_IGN) sigaddset(&signals, SIGHUP);  // nohup ignores it
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  std::thread([signals] {
    int signal = 0;
    sigwait(&signals, &signal);
    unfinished_files().lock.lock();
    for (const auto& path : unfinished_files().paths) unlink(path.c_str());
    if (unfinished_files().quiet) _exit(2);
    if (isatty(STDERR_FILENO) != 0) std::fputc('\n', stderr);  // leave the progress bar's line
    std::fputs("veneer: interrupted; no file was left half written\n", stderr);
    std::fputs(unfinished_files().advice.c_str(), stderr);
    _exit(2);
  }).detach();
}

void advise_on_interruption(std::string lines) {
  const std::scoped_lock hold(unfinished_files().lock);
  unfinished_files().advice = std::move(lines);
}

void announce_interruptions(bool wanted) {
  const std::scoped_lock hold(unfinished_files().lock);
  unfinished_files().quiet = !wanted;
}

}  // namespace veneer

#include <sys/stat.h>

#include <list>
#include <map>
#include <thread>

#include "cli/messages.hpp"
#include "cli/progress.hpp"
#include "cli/render_job.hpp"

namespace veneer::cli {
namespace {

constexpr std::chrono::milliseconds look_interval(50);

/// Changes whenever a file is written, replaced, made or removed. Looking at these works with
/// every editor and on shared folders, where notifications do not.
using Stamp = std::array<long long, 4>;
using Stamps = std::map<std::filesystem::path, Stamp>;

Stamp stamp_of(const std::filesystem::path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return {};
  return {static_cast<long long>(status.st_ino), status.st_size, status.st_ctim.tv_sec,
          status.st_ctim.tv_nsec};
}

Stamps refreshed(Stamps stamps) {
  for (auto& [path, stamp] : stamps) stamp = stamp_of(path);
  return stamps;
}

/// Thrown through a render that a newer save has made pointless.
struct Superseded {};

class WatchedJob {
 public:
  explicit WatchedJob(RenderJob job) : job_(std::move(job)) { job_.preview = true; }

  void run_if_changed() {
    Stamps now = refreshed(stamps_);
    if (!stamps_.empty() && now == stamps_) return;
    // An editor may save in several steps.
    while (now != stamps_) {
      stamps_ = now;
      std::this_thread::sleep_for(look_interval);
      now = refreshed(now);
    }
    stamps_.try_emplace(job_.scene, stamp_of(job_.scene));
    run();
  }

 private:
  void run() {
    files_.clear();
    job_.picture.progress = [this](double /*share_done*/) { stop_if_superseded(); };
    try {
      reporting_failure([&] {
        job_.run(files_);
        return Exit::success;
      });
      if (!job_.quiet)
        fmt::print(stderr, "watching {} and the files it uses; Ctrl-C stops\n",
                   job_.scene.string());
    } catch (const Superseded&) {  // the stamps are now out of date, so it runs again
    }
    note_files();
  }

  /// Files that were known before the run keep their stamps from then, so no save is missed.
  void note_files() {
    for (const auto& path : files_) stamps_.try_emplace(path, stamp_of(path));
  }

  void stop_if_superseded() {
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock || (since_look_.seconds() < 0.1 && stamps_.size() >= files_.size())) return;
    since_look_.lap();
    note_files();
    if (refreshed(stamps_) != stamps_) throw Superseded{};
  }

  RenderJob job_;
  std::set<std::filesystem::path> files_;
  Stamps stamps_;
  Stopwatch since_look_;
  std::mutex mutex_;
};

}  // namespace

void watch(std::vector<RenderJob> jobs) {
  std::list<WatchedJob> watched(std::make_move_iterator(jobs.begin()),
                                std::make_move_iterator(jobs.end()));
  for (;; std::this_thread::sleep_for(look_interval)) {
    for (WatchedJob& job : watched) job.run_if_changed();
  }
}

}  // namespace veneer::cli

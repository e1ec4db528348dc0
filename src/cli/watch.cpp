#include <sys/stat.h>

#include <ctime>
#include <list>
#include <map>
#include <mutex>
#include <thread>

#include "cli/messages.hpp"
#include "cli/render_job.hpp"
#include "files/clock.hpp"

namespace veneer::cli {
namespace {

constexpr std::chrono::milliseconds look_interval(50);

/// Changes whenever a file is written, replaced, made or removed. Looking at these works with
/// every editor and on shared folders, where notifications do not.
struct Stamp {
  using Time = std::pair<std::time_t, long>;
  ino_t file = 0;
  off_t size = 0;
  Time changed{};

  bool operator==(const Stamp&) const = default;
};
using Stamps = std::map<std::filesystem::path, Stamp>;

Stamp stamp_of(const std::filesystem::path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return {};
  return {status.st_ino, status.st_size, {status.st_ctim.tv_sec, status.st_ctim.tv_nsec}};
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
    // Files are stamped by the coarse clock, which runs some milliseconds behind the exact one.
    clock_gettime(CLOCK_REALTIME_COARSE, &started_);
    job_.picture.progress = [this](double /*share_done*/) { stop_if_superseded(); };
    try {
      reporting_failure([&] {
        Renderer renderer;
        job_.run(renderer, files_);
        return Exit::success;
      });
    } catch (const Superseded&) {
      return;  // the stamps are now out of date, so it runs again
    }
    note_files();
    std::erase_if(stamps_, [&](const auto& entry) {
      return entry.first != job_.scene && !files_.contains(entry.first);
    });
    if (!job_.quiet) {
      fmt::print(stderr, "watching {} and the files it uses; Ctrl-C stops\n", job_.scene.string());
    }
  }

  /// No save may be missed. Files that were known before the run keep their stamps from then, and
  /// a new one that has changed since the run began counts as changed again.
  void note_files() {
    for (const auto& path : files_) {
      const Stamp stamp = stamp_of(path);
      const bool may_be_newer = stamp.changed >= Stamp::Time{started_.tv_sec, started_.tv_nsec};
      stamps_.try_emplace(path, may_be_newer ? Stamp{} : stamp);
    }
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
  timespec started_{};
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

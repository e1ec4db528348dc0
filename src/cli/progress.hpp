#pragma once

#include <chrono>
#include <mutex>
#include <string>

namespace veneer::cli {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  /// The seconds so far; it then starts again.
  double lap() {
    const double passed = seconds();
    start_ = Clock::now();
    return passed;
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// A bar with the time left, on standard error if that is a terminal. It is erased at the end.
class ProgressBar {
 public:
  ProgressBar(std::string label, bool wanted);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// May be called from any thread.
  void show(double share_done);

 private:
  std::string label_;
  bool is_shown_;
  Stopwatch stopwatch_;
  double next_drawing_ = 0;
  std::mutex mutex_;
};

}  // namespace veneer::cli

#pragma once

#include <mutex>
#include <string>

#include "files/clock.hpp"

namespace veneer::cli {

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

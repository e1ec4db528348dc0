#pragma once

#include <chrono>

namespace veneer {

using Clock = std::chrono::steady_clock;

inline Clock::time_point after(Clock::time_point start, double seconds) {
  return start +
         std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

/// Negative if the time has passed.
inline double seconds_until(Clock::time_point time) {
  return std::chrono::duration<double>(time - Clock::now()).count();
}

class Stopwatch {
 public:
  double seconds() const { return -seconds_until(start_); }

  /// The seconds so far; it then starts again.
  double lap() {
    const double passed = seconds();
    start_ = Clock::now();
    return passed;
  }

 private:
  Clock::time_point start_ = Clock::now();
};

}  // namespace veneer

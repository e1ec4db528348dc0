#pragma once

#include "cli/series.hpp"
#include "files/message.hpp"

namespace veneer::cli::mpi {

/// What a rank does between two messages: a picture of a series, or a band of one.
struct Task {
  int index = 0;
  Depth depth = Depth::byte;
  std::optional<Region> crop{};
  std::optional<Aov> aov{};
  std::string path{};  ///< if not empty, the picture is written here and the result is empty
  std::optional<double> seconds{};  ///< a duration and not a deadline, since clocks may differ

  Message pack() const;
  static Task unpack(Message message);

  /// The result is for unpack_picture.
  Message render(const Scene& scene, Clock::time_point received) const;
};

Picture unpack_picture(Message result);

/// Does the tasks of a series, keeping the scene between those of one picture.
class Performer {
 public:
  explicit Performer(Series& series) : series_(series) {}

  Message operator()(const Task& task);

 private:
  Series& series_;
  int loaded_index_ = -1;
  std::optional<LoadedScene> loaded_;
};

}  // namespace veneer::cli::mpi

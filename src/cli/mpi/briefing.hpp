#pragma once

#include <map>

#include "cli/series.hpp"
#include "files/message.hpp"

namespace veneer::cli::mpi {

/// What the leader tells every rank before the tasks of a series.
struct Briefing {
  /// Reads all of the series' files, to note what is in them.
  static Message pack(const Series& series, std::optional<std::int64_t> threads);

  /// Throws Error if it comes from another build of the program.
  explicit Briefing(Message message);

  /// Throws Error unless each file has the same contents here as it has for the leader.
  void check_files() const;

  std::optional<std::int64_t> threads;
  Series series;
  std::map<std::string, std::size_t> digests;
};

}  // namespace veneer::cli::mpi

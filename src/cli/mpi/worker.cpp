#include "cli/mpi/worker.hpp"

#include <thread>

#include "cli/messages.hpp"
#include "cli/mpi/briefing.hpp"
#include "cli/mpi/ranks.hpp"
#include "cli/mpi/task.hpp"
#include "cli/scene_options.hpp"

namespace veneer::cli::mpi {
namespace {

/// A series that this rank can load, from the same files as the leader.
struct Assignment {
  explicit Assignment(Message message) : briefing(std::move(message)), perform(briefing.series) {
    limit_threads(briefing.threads);
    briefing.check_files();
  }

  Briefing briefing;
  Performer perform;
};

Letter next_letter() {
  for (;; std::this_thread::sleep_for(poll_interval)) {
    if (auto letter = try_to_receive()) return std::move(*letter);
  }
}

void do_tasks() {
  std::optional<Assignment> assignment;
  for (Letter letter = next_letter(); letter.kind != Kind::stop; letter = next_letter()) {
    if (letter.kind == Kind::series) {
      assignment.emplace(std::move(letter.message));
    } else {
      send(leader, Kind::result,
           assignment.value().perform(Task::unpack(std::move(letter.message))));
    }
  }
}

}  // namespace

void serve_leader() {
  try {
    do_tasks();
  } catch (const std::exception& error) {
    // The leader reports only the first failure, however many ranks share it, and ends the job.
    send(leader, Kind::failure, Message().put_text(host_name()).put_text(cause_of(error)));
    for (;;) next_letter();
  }
}

}  // namespace veneer::cli::mpi

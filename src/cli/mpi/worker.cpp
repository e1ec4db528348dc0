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
struct BriefedSeries {
  explicit BriefedSeries(Message message) : briefing(std::move(message)), perform(briefing.series) {
    limit_threads(briefing.threads);
    briefing.check_files();
  }

  Briefing briefing;
  Performer perform;
};

Envelope next_envelope() {
  for (;; std::this_thread::sleep_for(poll_interval)) {
    if (auto envelope = try_to_receive()) return std::move(*envelope);
  }
}

void do_tasks() {
  std::optional<BriefedSeries> briefed;
  for (Envelope envelope = next_envelope(); envelope.tag != Tag::stop; envelope = next_envelope()) {
    if (envelope.tag == Tag::series) {
      briefed.emplace(std::move(envelope.message));
    } else {
      send(leader, Tag::result, briefed.value().perform(Task::unpack(std::move(envelope.message))));
    }
  }
}

}  // namespace

void serve_leader() {
  try {
    do_tasks();
  } catch (const std::exception& error) {
    // The leader reports only the first failure, however many ranks share it, and ends the job.
    send(leader, Tag::failure, Message().put_text(host_name()).put_text(cause_of(error)));
    for (;;) next_envelope();
  }
}

}  // namespace veneer::cli::mpi

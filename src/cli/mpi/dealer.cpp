#include "cli/mpi/dealer.hpp"

#include <future>
#include <thread>

#include "cli/messages.hpp"
#include "cli/mpi/ranks.hpp"

namespace veneer::cli::mpi {
namespace {

class Dealer {
 public:
  Dealer(std::span<const Task> tasks, const Perform& perform)
      : tasks_(tasks), perform_(perform), given_(rank_count()) {}

  void run(const Message& briefing, const TakeResult& take, const Progress& progress) {
    // A rank is briefed only if it has a task, so the leader hears from all that may fail.
    for (int rank = 0; rank < rank_count() && next_ < tasks_.size(); ++rank) {
      if (rank != leader) send(rank, Tag::series, briefing);
      give_task(rank);
    }
    for (std::size_t done = 1; done <= tasks_.size(); ++done) {
      Envelope envelope = next_result();
      const Task& task = *given_[envelope.sender];
      if (next_ < tasks_.size()) give_task(envelope.sender);
      take(task, std::move(envelope.message));
      if (progress) progress(static_cast<double>(done) / static_cast<double>(tasks_.size()));
    }
  }

 private:
  void give_task(int rank) {
    const Task& task = tasks_[next_++];
    given_[rank] = &task;
    if (rank == leader) {
      own_result_ = std::async(std::launch::async, std::cref(perform_), std::cref(task));
    } else {
      send(rank, Tag::task, task.pack());
    }
  }

  Envelope next_result() {
    for (;;) {
      if (auto envelope = try_to_receive()) {
        if (envelope->tag == Tag::result) return std::move(*envelope);
        const std::string_view host = envelope->message.take_text();
        throw Error("rank {} on {}: {}", envelope->sender, host, envelope->message.take_text());
      }
      if (!own_result_.valid()) {
        std::this_thread::sleep_for(poll_interval);
      } else if (own_result_.wait_for(poll_interval) == std::future_status::ready) {
        return {leader, Tag::result, own_result_.get()};
      }
    }
  }

  std::span<const Task> tasks_;
  const Perform& perform_;
  std::size_t next_ = 0;
  std::vector<const Task*> given_;  ///< the latest, for each rank
  std::future<Message> own_result_;
};

}  // namespace

void deal(const Message& briefing, std::span<const Task> tasks, const Perform& perform,
          const TakeResult& take, const Progress& progress) {
  Dealer dealer(tasks, perform);
  const Exit status = reporting_failure([&] {
    dealer.run(briefing, take, progress);
    return Exit::success;
  });
  if (status != Exit::success) abort_job();
}

}  // namespace veneer::cli::mpi

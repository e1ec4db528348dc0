#pragma once

#include "cli/mpi/task.hpp"

namespace veneer::cli::mpi {

using Perform = std::function<Message(const Task&)>;
using TakeResult = std::function<void(const Task&, Message result)>;

/// Hands each task to the next rank that is free, and each result to `take`, in any order.
/// The leader does its own share with `perform`, on another thread. Any failure is reported and
/// ends the job at once: the other ranks may be hours from their next message.
void deal(const Message& briefing, std::span<const Task> tasks, const Perform& perform,
          const TakeResult& take, const Progress& progress);

}  // namespace veneer::cli::mpi

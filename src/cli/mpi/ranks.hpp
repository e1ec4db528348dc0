#pragma once

// MPI in veneer's terms. Only the main thread may call these.

#include <chrono>
#include <optional>

#include "files/message.hpp"

namespace veneer::cli::mpi {

/// The rank that reads the command line, hands out tasks and reports.
inline constexpr int leader = 0;

/// MPI's own waiting keeps a core busy, so ranks look for messages this often instead.
inline constexpr std::chrono::microseconds poll_interval(100);

enum class Tag {
  series,   ///< from the leader: what the next tasks are about
  task,     ///< from the leader
  stop,     ///< from the leader: there is no more work
  result,   ///< to the leader
  failure,  ///< to the leader, in place of a result: the cause
};

struct Envelope {
  int sender;
  Tag tag;
  Message message;
};

void start();
void finish();
/// Ends every rank at once, with the status of an error.
[[noreturn]] void abort_job();

int own_rank();
int rank_count();
std::string host_name();

void send(int rank, Tag tag, const Message& message = Message());
/// Nothing, unless a message is waiting.
std::optional<Envelope> try_to_receive();

}  // namespace veneer::cli::mpi

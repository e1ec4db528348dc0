#include "cli/mpi/ranks.hpp"

#include <mpi.h>

#include <array>
#include <cstdlib>

#include "cli/command.hpp"
#include "files/write.hpp"

// No status is checked: by default, MPI ends the whole job with a message when a call fails.

namespace veneer::cli::mpi {

void start() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
}

void finish() { MPI_Finalize(); }

void abort_job() {
  announce_interruptions(false);  // the launcher ends this rank with a signal too
  MPI_Abort(MPI_COMM_WORLD, static_cast<int>(Exit::error));
  std::_Exit(static_cast<int>(Exit::error));
}

int own_rank() {
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank;
}

int rank_count() {
  int count = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &count);
  return count;
}

std::string host_name() {
  std::array<char, MPI_MAX_PROCESSOR_NAME> name{};
  int length = 0;
  MPI_Get_processor_name(name.data(), &length);
  return {name.data(), static_cast<std::size_t>(length)};
}

// An int can count the bytes, because no picture is over Image::max_bytes.
void send(int rank, Tag tag, const Message& message) {
  MPI_Send(message.bytes().data(), static_cast<int>(message.bytes().size()), MPI_BYTE, rank,
           static_cast<int>(tag), MPI_COMM_WORLD);
}

std::optional<Envelope> try_to_receive() {
  int is_waiting = 0;
  MPI_Status status;
  MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &is_waiting, &status);
  if (is_waiting == 0) return std::nullopt;
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  std::string bytes(size, '\0');
  MPI_Recv(bytes.data(), size, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return Envelope{status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG), Message(std::move(bytes))};
}

}  // namespace veneer::cli::mpi

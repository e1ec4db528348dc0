#include "cli/commands.hpp"
#include "cli/mpi/cluster.hpp"
#include "cli/mpi/ranks.hpp"
#include "cli/mpi/worker.hpp"
#include "cli/program.hpp"
#include "files/write.hpp"

namespace veneer::cli::mpi {
namespace {

template <auto run>
Exit on_cluster(const Arguments& arguments) {
  Cluster cluster(arguments.whole_number("--threads"));
  return run(arguments, cluster);
}

std::vector<Command> cluster_commands() {
  Command render = render_command();
  render.examples = {"mpirun -n 8 --bind-to none veneer-mpi render room.json -o big.exr"};
  render.run = [](const Arguments& arguments) {
    if (arguments.has("--watch")) throw Error("--watch is for one machine; use \"veneer render\"");
    if (arguments.has("--time-limit") && arguments.has("--resume"))
      throw Error(
          "on a cluster, a render with --time-limit keeps no checkpoint; leave out --resume");
    return on_cluster<run_render>(arguments);
  };
  Command sweep = sweep_command();
  sweep.examples = {
      "mpirun -n 8 --bind-to none veneer-mpi sweep fire.json --vary /render/time=0:2:48 -o "
      "fire-%03d.png --resume"};
  sweep.run = on_cluster<run_sweep>;
  return {render, sweep};
}

Exit lead(std::span<const std::string> words) {
  announce_interruptions(true);
  const Exit status = run_program(cluster_commands(), words);
  for (int rank = leader + 1; rank < rank_count(); ++rank) send(rank, Tag::stop);
  return status;
}

}  // namespace
}  // namespace veneer::cli::mpi

int main(int argc, char** argv) {
  using namespace veneer::cli;
  veneer::handle_interruptions();
  veneer::announce_interruptions(false);
  mpi::start();
  Exit status = Exit::success;
  if (mpi::own_rank() == mpi::leader) {
    status = mpi::lead(std::vector<std::string>(argv + 1, argv + argc));
  } else {
    mpi::serve_leader();
  }
  mpi::finish();
  return static_cast<int>(status);
}

#pragma once

namespace veneer::cli::mpi {

/// The life of every rank but the leader: it does tasks until it is told to stop.
void serve_leader();

}  // namespace veneer::cli::mpi

#include "cli/commands.hpp"
#include "cli/program.hpp"
#include "files/write.hpp"

int main(int argc, char** argv) {
  veneer::handle_interruptions();
  const std::vector<std::string> words(argv + 1, argv + argc);
  return static_cast<int>(veneer::cli::run_program(veneer::cli::all_commands(), words));
}

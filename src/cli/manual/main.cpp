// The build runs this to write the man page and bash completion from the commands' declarations.

#include "cli/commands.hpp"
#include "cli/manual/manual.hpp"
#include "cli/messages.hpp"
#include "files/write.hpp"

int main() {
  using namespace veneer::cli;
  return static_cast<int>(reporting_failure([] {
    veneer::write_file("veneer.1", man_page(all_commands()));
    veneer::write_file("veneer.bash", bash_completion(all_commands()));
    return Exit::success;
  }));
}

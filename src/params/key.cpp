#include "params/key.hpp"

#include <fmt/core.h>

namespace veneer {

std::string Range::in_words() const {
  return fmt::format(
      fmt::runtime(excludes_low ? "above {:.10g}, up to {:.10g}" : "from {:.10g} to {:.10g}"), low,
      high);
}

}  // namespace veneer

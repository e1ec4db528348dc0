#include "params/key.hpp"

#include <fmt/core.h>

namespace veneer {

std::string Range::in_words() const {
  if (low == high) return fmt::format("{:.10g}", low);
  if (high == largest_number && !is_default()) {
    return fmt::format(fmt::runtime(excludes_low ? "above {:.10g}" : "from {:.10g} up"), low);
  }
  return fmt::format(
      fmt::runtime(excludes_low ? "above {:.10g}, up to {:.10g}" : "from {:.10g} to {:.10g}"), low,
      high);
}

}  // namespace veneer

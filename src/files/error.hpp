#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace veneer {

/// A fault that the user can put right. The message names the place and the cause.
/// It is exported so that a program and its modules agree on the type.
class __attribute__((visibility("default"))) Error : public std::runtime_error {
 public:
  template <class... Args>
  explicit Error(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

}  // namespace veneer

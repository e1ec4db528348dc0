#pragma once

#include <fmt/core.h>

#include <list>
#include <string>
#include <variant>

#include "math/vec3.hpp"

namespace veneer {

/// A line of what `probe` prints: a named value, or a heading over more steps.
struct ProbeStep {
  using Value = std::variant<std::monostate, std::string, double, Vec3d>;

  std::string name;
  Value value{};
  std::list<ProbeStep> steps{};
};

/// Where the renderer writes down what happened to the ray in lane 0. A log made with no step
/// ignores everything, so code writes to one without asking whether anyone is reading.
class ProbeLog {
 public:
  ProbeLog() = default;
  explicit ProbeLog(ProbeStep& step) : step_(&step) {}

  /// For skipping work that only the log needs.
  explicit operator bool() const { return step_ != nullptr; }

  /// Adds a heading, and returns the log of what goes under it.
  template <class... Args>
  [[gnu::always_inline]] ProbeLog step(fmt::format_string<Args...> name, Args... args) const {
    return step_ == nullptr ? ProbeLog() : add_step(name, fmt::make_format_args(args...));
  }

  /// Adds some text, a number, a vector, or lane 0 of a batch. Returns this log.
  template <class T>
  [[gnu::always_inline]] ProbeLog note(std::string_view name, const T& value) const {
    if (step_ != nullptr) add_value(name, value);
    return *this;
  }

  /// Moves steps that were gathered elsewhere to the end of this log.
  void append(std::list<ProbeStep>& steps) const {
    if (step_ != nullptr) step_->steps.splice(step_->steps.end(), steps);
  }

  bool ends_with(std::string_view name) const {
    return step_ != nullptr && !step_->steps.empty() && step_->steps.back().name == name;
  }

 private:
  // `cold` moves the code that writes the log out of the way of the code that renders.
  [[gnu::cold]] ProbeLog add_step(fmt::string_view name, fmt::format_args args) const;
  [[gnu::cold]] void add_value(std::string_view name, std::string_view text) const;
  [[gnu::cold]] void add_value(std::string_view name, double number) const;
  [[gnu::cold]] void add_value(std::string_view name, Vec3d vector) const;
  [[gnu::cold]] void add_value(std::string_view name, Float numbers) const;
  [[gnu::cold]] void add_value(std::string_view name, Vec3 vectors) const;

  ProbeStep* step_ = nullptr;
};

}  // namespace veneer

#pragma once

#include <functional>
#include <set>

#include "files/error.hpp"
#include "scene/source.hpp"

namespace veneer {

/// Every error found in a scene, each already laid out with its place and an excerpt.
class SceneError : public Error {
 public:
  using Error::Error;
};

/// Thrown to give up on a value once its error has been recorded.
struct Abandoned {};

/// Collects errors and warnings, so that one run can report them all.
class Diagnostics {
 public:
  void warn(const Span& where, std::string_view message);
  /// Only the first error at a place is kept: a named texture is read once for each kind of use.
  void error(const Span& where, std::string_view message);

  template <class... Args>
  [[noreturn]] void fail(const Span& where, fmt::format_string<Args...> format, Args&&... args) {
    error(where, fmt::format(format, std::forward<Args>(args)...));
    throw Abandoned{};
  }

  /// For a fault that would otherwise be reported again and again. Throws SceneError.
  [[noreturn]] void stop(const Span& where, std::string_view message);

  /// Runs `read`, and carries on if it gives up. Returns whether it finished.
  template <class Read>
  static bool attempt(Read read) {
    try {
      read();
      return true;
    } catch (const Abandoned&) {
      return false;
    }
  }

  /// Reads every item, and only then gives up if any did.
  template <class Items, class Read>
  static void attempt_each(const Items& items, Read read) {
    bool is_sound = true;
    for (const auto& item : items) is_sound &= attempt([&] { read(item); });
    if (!is_sound) throw Abandoned{};
  }

  /// What `describe` returns ends each error, to say which copy of a repeat was being read.
  void set_error_context(std::function<std::string()> describe) {
    error_context_ = std::move(describe);
  }

  bool has_failed() const { return !error_places_.empty(); }
  /// Throws SceneError if there has been any error.
  void stop_if_failed() const;
  /// File by file, from top to bottom.
  std::vector<std::string> messages() const;

 private:
  struct Finding {
    Span where;
    std::string_view severity;
    std::string message;
  };

  std::string report() const;

  std::function<std::string()> error_context_ = [] { return std::string(); };
  std::vector<Finding> findings_;
  std::set<Span> error_places_;
  std::set<std::pair<Span, std::string>> warnings_;
};

/// Users' text for a message: in quotes, and cut short if it is long.
std::string in_quotes(std::string_view text);

}  // namespace veneer

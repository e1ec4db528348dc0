#pragma once

#include <map>
#include <string>
#include <string_view>

#include "compare/verdict.hpp"

namespace veneer {

/// One HTML page that holds its own pictures, style and script.
class Report {
 public:
  /// Compresses the pictures at once, so that a long run need not keep them.
  void add(const Comparison& comparison);

  /// The worst verdicts come first.
  std::string page(std::string_view headline) const;

 private:
  std::multimap<Status, std::string> sections_;
};

}  // namespace veneer

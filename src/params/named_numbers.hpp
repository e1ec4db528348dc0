#pragma once

#include <optional>
#include <string>
#include <vector>

namespace veneer {

/// The numbers that a scene's formulas can read by name.
class NamedNumbers {
 public:
  virtual ~NamedNumbers() = default;
  virtual std::optional<double> find(std::string_view name) const = 0;
  /// Whether it may have another value later, as the index of a repeat does.
  virtual bool varies(std::string_view name) const = 0;
  /// For suggesting one in place of a name that is misspelt.
  virtual std::vector<std::string> names() const = 0;
};

}  // namespace veneer

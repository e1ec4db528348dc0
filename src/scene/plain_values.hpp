#pragma once

#include <array>
#include <set>

#include "params/params.hpp"
#include "scene/variables.hpp"

namespace veneer {

/// What a key takes, in words, such as "a whole number from 1 to 16".
std::string what_it_takes(const Key& key);

/// The number that a node holds, even in quotes.
std::optional<double> number_in(const Node& node);

/// Reads the values that hold no other blocks. Each function records a fault and throws Abandoned.
class PlainValues {
 public:
  /// Adds every file that it looks for to `files`.
  PlainValues(Diagnostics& diagnostics, const Variables& variables,
              std::set<std::filesystem::path>& files)
      : diagnostics_(diagnostics), variables_(variables), files_(files) {}

  Value read(const Node& node, const Key& key);

  Vec3d color(const Node& node, const Key& key);
  std::filesystem::path file(const Node& node, const Key& key);
  [[noreturn]] void refuse(const Node& node, const Key& key, std::string_view hint = {});

  std::size_t numbers_read() const { return numbers_read_; }

 private:
  std::string text(const Node& node, const Key& key);
  double number(const Node& node, const Key& key);
  /// For a value that `node` gave.
  double in_range(double value, const Node& node, const Key& key);
  template <std::size_t Size>
  std::array<double, Size> numbers(const Node& node, const Key& key, std::size_t fewest,
                                   std::size_t most);
  Vec3d vector(const Node& node, const Key& key);
  Vec3d listed(const Node& node, const Key& key, bool takes_one);
  Vec3d computed(const Node& node, const Key& key, bool may_be_number);
  std::vector<Vec3d> pairs(const Node& node, const Key& key);
  int choice(const Node& node, const Key& key);
  bool flag(const Node& node, const Key& key);
  std::vector<Vec3d> corners(const Node& node, const Key& key);
  Transform matrix(const Node& node, const Key& key);
  std::string pixels(const Node& node, const Key& key);
  Vec3d hex_color(const Node& node);
  void check_not_bytes(const Node& node, const Key& key, const Vec3d& color);

  Diagnostics& diagnostics_;
  const Variables& variables_;
  std::set<std::filesystem::path>& files_;
  std::size_t numbers_read_ = 0;
};

}  // namespace veneer

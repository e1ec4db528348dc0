#pragma once

#include "mesh/gltf/document.hpp"

namespace veneer::gltf {

/// The items of an accessor, each of `width` numbers.
struct Table {
  std::size_t width = 1;
  std::vector<float> values{};

  std::size_t size() const { return values.size() / width; }
  std::span<const float> operator[](std::size_t item) const {
    return {&values[item * width], width};
  }
  /// The first three numbers of an item.
  Vec3d vector(std::size_t item) const {
    return {values[item * width], values[item * width + 1], values[item * width + 2]};
  }
};

/// A typed view of a buffer, perhaps with some items replaced.
class Accessor {
 public:
  /// Each item must have from `least` to `most` numbers.
  Accessor(Document& document, const Property& reference, std::size_t least, std::size_t most);

  std::size_t count() const { return count_; }
  std::size_t width() const { return width_; }

  /// Of all its items, or of those in a sorted list.
  Table table(std::span<const std::uint32_t> items = {}) const;
  /// Colours are fractions, whether or not the file says so.
  void take_as_normalized() { is_normalized_ = true; }
  std::vector<std::uint32_t> indices() const;
  /// Scales whole numbers to ±1, if it says that they are normalized.
  void normalize(Table& table) const;

 private:
  template <class Number>
  std::vector<Number> stored_values(std::span<const std::uint32_t> items) const;
  template <class Number>
  std::vector<Number> read(const Property& source, const Property& type, std::size_t count,
                           std::size_t width, std::span<const std::uint32_t> items = {}) const;

  Document& document_;
  Property accessor_;
  std::size_t count_;
  std::size_t width_;
  bool is_normalized_;
};

}  // namespace veneer::gltf

#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <string>

#include "support/folders.hpp"

namespace veneer::test {

template <class Number>
std::string packed(std::initializer_list<Number> numbers, std::endian order = std::endian::little) {
  std::string bytes;
  for (const Number number : numbers) {
    auto own = std::bit_cast<std::array<char, sizeof(Number)>>(number);
    if (order != std::endian::native) std::ranges::reverse(own);
    bytes.append(own.data(), own.size());
  }
  return bytes;
}

/// Gathers the data of a glTF file. Each function that adds something returns its number.
class GltfWriter {
 public:
  /// `keys` are more of them, each after a comma.
  int view(const std::string& bytes, const std::string& keys = {}) {
    views_ += fmt::format(R"({}{{"buffer": 0, "byteOffset": {}, "byteLength": {}{}}})",
                          views_.empty() ? "" : ", ", buffer_.size(), bytes.size(), keys);
    buffer_ += bytes + std::string((4 - bytes.size() % 4) % 4, '\0');
    return view_count_++;
  }

  int accessor(const std::string& keys) {
    accessors_ += fmt::format("{}{{{}}}", accessors_.empty() ? "" : ", ", keys);
    return accessor_count_++;
  }

  /// `width` numbers make one item.
  template <class Number>
  int values(std::size_t width, std::initializer_list<Number> numbers,
             const std::string& keys = {}) {
    const int whole_type = 5120 + (sizeof(Number) == 1 ? 0 : static_cast<int>(sizeof(Number))) +
                           std::is_unsigned_v<Number>;
    const std::string type = width == 1    ? "SCALAR"
                             : width == 16 ? "MAT4"
                                           : fmt::format("VEC{}", width);
    return accessor(
        fmt::format(R"("bufferView": {}, "componentType": {}, "count": {}, "type": "{}"{})",
                    view(packed(numbers)), std::is_integral_v<Number> ? whole_type : 5126,
                    numbers.size() / width, type, keys));
  }

  /// The keys of a primitive: a square from −1 to 1 that faces +z, with a picture upright on it.
  std::string square(const std::string& more_attributes = {}) {
    const int positions = values<float>(3, {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0});
    const int normals = values<float>(3, {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1});
    const int uvs = values<float>(2, {0, 1, 1, 1, 0, 0, 1, 0});
    return fmt::format(
        R"("mode": 5, "attributes": {{"POSITION": {}, "NORMAL": {}, "TEXCOORD_0": {}{}}})",
        positions, normals, uvs, more_attributes);
  }

  /// The keys of a primitive: a cube from −1 to 1.
  std::string cube() {
    const int positions = values<float>(
        3, {-1, -1, -1, 1, -1, -1, -1, 1, -1, 1, 1, -1, -1, -1, 1, 1, -1, 1, -1, 1, 1, 1, 1, 1});
    const int indices =
        values<std::uint8_t>(1, {0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4,
                                 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5});
    return fmt::format(R"("attributes": {{"POSITION": {}}}, "indices": {})", positions, indices);
  }

  /// `keys` are the file's others, such as its nodes and meshes.
  std::filesystem::path write(const std::string& keys,
                              const std::string& generator = "a test") const {
    folder.write("data.bin", buffer_);
    return folder.write("model.gltf",
                        fmt::format(R"({{{}, "accessors": [{}], "bufferViews": [{}],
        "buffers": [{{"uri": "data.bin", "byteLength": {}}}],
        "asset": {{"version": "2.0", "generator": "{}"}}}})",
                                    keys, accessors_, views_, buffer_.size(), generator));
  }

  /// The keys for one mesh of one primitive, shown by a node that may have more keys.
  static std::string showing(const std::string& primitive, const std::string& node = {}) {
    return fmt::format(R"("nodes": [{{"mesh": 0{}}}], "meshes": [{{"primitives": [{{{}}}]}}])",
                       node, primitive);
  }

  TempFolder folder;

 private:
  std::string buffer_, views_, accessors_;
  int view_count_ = 0;
  int accessor_count_ = 0;
};

inline const std::string by_blender = "Khronos glTF Blender I/O v3.4.50";

}  // namespace veneer::test

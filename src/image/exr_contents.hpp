#pragma once

// What an EXR file holds, as its header tells.

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "image/layers.hpp"
#include "image/pixel_allocator.hpp"

namespace veneer {

struct PixelWindow {
  std::int64_t x = 0;
  std::int64_t y = 0;
  int width = 0;
  int height = 0;

  std::int64_t area() const { return std::int64_t{width} * height; }
  bool holds(std::int64_t column, std::int64_t row) const {
    return column >= x && column < x + width && row >= y && row < y + height;
  }
};

struct FileChannel {
  std::string name;       ///< with its part and layer, such as "ViewLayer.Depth.Z"
  std::string bare_name;  ///< as its part has it
  PixelWindow data;       ///< measured from the top left of the upright picture
  bool is_color = false;
  bool is_id = false;  ///< it holds ids, which are either equal or unrelated
  bool is_deep = false;
};

struct ExrContents {
  std::vector<FileChannel> channels;  ///< of all the parts
  std::vector<LayerChannels> layers;  ///< the main picture first
  std::array<int, 2> origin{};        ///< of the display window
  /// Of red, green, blue and white. A file that gives none has those of Rec. 709.
  std::array<float, 8> chromaticities{0.64f, 0.33f, 0.3f, 0.6f, 0.15f, 0.06f, 0.3127f, 0.329f};
};

/// A channel's stored values, in the rows of its data window. Doubles hold any id exactly.
using ChannelValues = std::vector<double, PixelAllocator<double>>;

}  // namespace veneer

#pragma once

#include <memory>
#include <vector>

#include "image/image.hpp"
#include "math/vec3.hpp"

namespace veneer {

/// A picture and, if asked for, its copies at half, a quarter... down to one texel.
/// Every level keeps the picture's depth, so an 8-bit picture takes 5⅓ bytes a texel in all.
class Pyramid {
 public:
  /// `encoding` overrides what the picture says of itself.
  Pyramid(std::shared_ptr<const Image> picture, Encoding encoding, bool with_levels);

  const Image& picture() const { return *picture_; }
  int top_level() const { return static_cast<int>(smaller_.size()); }

  /// One level for each lane.
  class Level {
   public:
    Level(const Pyramid& pyramid, Int level);

    Float width() const { return width_; }
    Float height() const { return height_; }

    /// The linear colour of a texel, whose index is column + width × row from the top.
    Color color(Int index) const;
    Float alpha(Int index) const;

   private:
    const Pyramid* pyramid_;
    Float width_;
    Float height_;
    PerLane<const std::uint32_t*> words_;
    PerLane<const float*> reals_;
  };

 private:
  static constexpr int most_levels = 16;

  void record(const Image& level, int number);
  Image halved(int level) const;

  std::shared_ptr<const Image> picture_;
  std::vector<Image> smaller_;
  Encoding encoding_;
  std::array<float, 256> decoded_bytes_{};
  std::array<float, most_levels> widths_{};
  std::array<float, most_levels> heights_{};
  std::array<const std::uint32_t*, most_levels> words_{};
  std::array<const float*, most_levels> reals_{};
};

}  // namespace veneer

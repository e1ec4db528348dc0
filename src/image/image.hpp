#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "image/pixel_allocator.hpp"

namespace veneer {

/// What stored colour values mean. Alpha is always linear, and never multiplied into colour.
enum class Encoding { srgb, linear };

enum class Depth { byte, real };

using Rgba = std::array<float, 4>;

/// An RGBA picture, in rows from the top.
class Image {
 public:
  static constexpr int max_side = 32768;
  static constexpr std::int64_t max_bytes = 1 << 30;

  /// Throws Error if the size is empty or over the limits.
  static void check_size(std::int64_t width, std::int64_t height, Depth depth);

  /// Checks the size before allocating. The pixels start unset: the maker writes every one, with
  /// an opaque fourth channel unless `has_alpha`.
  Image(int width, int height, Depth depth, Encoding encoding, bool has_alpha = false);

  int width() const { return width_; }
  int height() const { return height_; }
  Depth depth() const { return depth_; }
  Encoding encoding() const { return encoding_; }
  /// If not, the fourth channel is still stored, and is opaque.
  bool has_alpha() const { return has_alpha_; }

  /// The ICC profile that came with the stored values, or nothing. Only in_srgb applies it.
  const std::string& profile() const { return profile_; }
  void set_profile(std::string bytes) { profile_ = std::move(bytes); }

  std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * width_ + x; }

  /// Depth::byte only: a word for each pixel, with red in the lowest byte.
  std::span<std::uint32_t> words() { return words_; }
  std::span<const std::uint32_t> words() const { return words_; }
  /// Depth::real only: four floats for each pixel.
  std::span<float> reals() { return reals_; }
  std::span<const float> reals() const { return reals_; }

  /// The storage of either depth, channel by channel.
  std::span<unsigned char> bytes();
  std::span<const unsigned char> bytes() const;

  /// The stored values, with bytes scaled to 0..1.
  Rgba pixel(int x, int y) const;
  /// Bytes are clamped and rounded. Alpha is ignored unless the picture has it.
  void set_pixel(int x, int y, const Rgba& value);

 private:
  int width_;
  int height_;
  Depth depth_;
  Encoding encoding_;
  bool has_alpha_;
  std::string profile_;
  std::vector<std::uint32_t, PixelAllocator<std::uint32_t>> words_;
  std::vector<float, PixelAllocator<float>> reals_;
};

}  // namespace veneer

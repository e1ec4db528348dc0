#include "image/image.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "files/error.hpp"

namespace veneer {
namespace {

static_assert(std::endian::native == std::endian::little, "a word's lowest byte must come first");

std::uint32_t nearest_byte(float value) {
  const float clamped = value > 0 ? std::min(value, 1.0f) : 0;  // NaN becomes 0
  return static_cast<std::uint32_t>(std::lrint(clamped * 255));
}

}  // namespace

void Image::check_size(std::int64_t width, std::int64_t height, Depth depth) {
  if (width < 1 || height < 1) throw Error("a picture of {}x{} pixels is empty", width, height);
  if (width > max_side || height > max_side) {
    throw Error("a picture of {}x{} pixels is over the limit of {} a side", width, height,
                max_side);
  }
  const std::int64_t max_pixels = max_bytes / (depth == Depth::byte ? 4 : 16);
  if (width * height > max_pixels) {
    throw Error("a picture of {}x{} pixels is over the limit of {} pixels at {} bits a channel",
                width, height, max_pixels, depth == Depth::byte ? "8" : "more than 8");
  }
}

Image::Image(int width, int height, Depth depth, Encoding encoding, bool has_alpha)
    : width_(width), height_(height), depth_(depth), encoding_(encoding), has_alpha_(has_alpha) {
  check_size(width, height, depth);
  const std::size_t count = index(0, height);
  if (depth == Depth::byte) {
    words_.resize(count);
  } else {
    reals_.resize(4 * count);
  }
}

std::span<unsigned char> Image::bytes() {
  const auto all = depth_ == Depth::byte ? as_writable_bytes(words()) : as_writable_bytes(reals());
  return {reinterpret_cast<unsigned char*>(all.data()), all.size()};
}

std::span<const unsigned char> Image::bytes() const {
  const auto all = depth_ == Depth::byte ? as_bytes(words()) : as_bytes(reals());
  return {reinterpret_cast<const unsigned char*>(all.data()), all.size()};
}

Rgba Image::pixel(int x, int y) const {
  const std::size_t at = index(x, y);
  if (depth_ == Depth::real) {
    return {reals_[4 * at], reals_[4 * at + 1], reals_[4 * at + 2], reals_[4 * at + 3]};
  }
  const auto scaled = [&](int shift) {
    return static_cast<float>(words_[at] >> shift & 0xff) / 255;
  };
  return {scaled(0), scaled(8), scaled(16), scaled(24)};
}

void Image::set_pixel(int x, int y, const Rgba& value) {
  const Rgba stored{value[0], value[1], value[2], has_alpha_ ? value[3] : 1};
  if (depth_ == Depth::real) {
    std::copy(stored.begin(), stored.end(), &reals_[4 * index(x, y)]);
  } else {
    words_[index(x, y)] = nearest_byte(stored[0]) | nearest_byte(stored[1]) << 8 |
                          nearest_byte(stored[2]) << 16 | nearest_byte(stored[3]) << 24;
  }
}

}  // namespace veneer

#include "image/pyramid.hpp"

#include <tbb/parallel_for.h>

#include "image/store.hpp"
#include "math/lookup.hpp"

namespace veneer {
namespace {

/// The share that source texel 2i + tap has in texel i of a row halved from `from` to `to` texels.
/// An odd row needs three taps, and exact shares keep the mean the same at every level.
Float share_of_tap(Float i, int tap, int from, int to) {
  if (from == 1) return 1;
  if (from % 2 == 0) return 0.5f;
  const auto half = static_cast<float>(to);
  const std::array<Float, 3> overlaps{half - i, half, i + 1};
  return overlaps[tap] / static_cast<float>(from);
}

int taps_to_halve(int size) { return size == 1 ? 1 : 2 + size % 2; }

}  // namespace

Pyramid::Pyramid(std::shared_ptr<const Image> picture, Encoding encoding, bool with_levels)
    : picture_(std::move(picture)), encoding_(encoding) {
  for (int byte = 0; byte < 256; ++byte) {
    const float value = static_cast<float>(byte) / 255;
    decoded_bytes_[byte] = encoding == Encoding::srgb ? srgb_to_linear(value) : value;
  }
  record(*picture_, 0);
  smaller_.reserve(most_levels);
  while (with_levels && top_level() + 1 < most_levels &&
         widths_[top_level()] * heights_[top_level()] > 1) {
    smaller_.push_back(halved(top_level()));
    record(smaller_.back(), top_level());
  }
}

void Pyramid::record(const Image& level, int number) {
  widths_[number] = static_cast<float>(level.width());
  heights_[number] = static_cast<float>(level.height());
  words_[number] = level.words().data();
  reals_[number] = level.reals().data();
}

Image Pyramid::halved(int level) const {
  const Level source(*this, level);
  const auto width = static_cast<int>(widths_[level]);
  const auto height = static_cast<int>(heights_[level]);
  Image half(std::max(width / 2, 1), std::max(height / 2, 1), picture_->depth(), encoding_,
             picture_->has_alpha());
  tbb::parallel_for(0, half.height(), [&](int y) {
    for (int x = 0; x < half.width(); x += lanes) {
      const Int column = min(lane_numbers() + x, half.width() - 1);
      Color color = Color::all(0);
      Float alpha = half.has_alpha() ? 0.0f : 1.0f;
      for (int down = 0; down < taps_to_halve(height); ++down) {
        for (int across = 0; across < taps_to_halve(width); ++across) {
          const Float share = share_of_tap(to_float(column), across, width, half.width()) *
                              share_of_tap(static_cast<float>(y), down, height, half.height());
          const Int index = column + column + (across + (2 * y + down) * width);
          color += source.color(index) * share;
          if (half.has_alpha()) alpha += source.alpha(index) * share;
        }
      }
      store_block<lanes>(half, x, y, color, alpha);
    }
  });
  return half;
}

Pyramid::Level::Level(const Pyramid& pyramid, Int level)
    : pyramid_(&pyramid),
      width_(look_up(pyramid.widths_, level)),
      height_(look_up(pyramid.heights_, level)) {
  const auto numbers = level.each();
  const auto choose = [&](auto& starts, const auto& by_level) {
#pragma GCC unroll 16
    for (int lane = 0; lane < lanes; ++lane) starts[lane] = by_level[numbers[lane]];
  };
  pyramid.picture_->depth() == Depth::byte ? choose(words_, pyramid.words_)
                                           : choose(reals_, pyramid.reals_);
}

Color Pyramid::Level::color(Int index) const {
  if (pyramid_->picture_->depth() == Depth::byte) {
    const Int word = gather(words_, index);
    const auto& table = pyramid_->decoded_bytes_;
    return {look_up(table, word), look_up(table, word >> 8), look_up(table, word >> 16)};
  }
  const auto channel = [&](int c) {
    // A stray NaN or infinity in a float file must not reach the picture.
    const Float value = finite(gather(reals_, (index << 2) + c));
    return pyramid_->encoding_ == Encoding::srgb ? srgb_to_linear(value) : value;
  };
  return {channel(0), channel(1), channel(2)};
}

Float Pyramid::Level::alpha(Int index) const {
  if (pyramid_->picture_->depth() == Depth::byte) {
    return to_float(gather(words_, index) >> 24) / 255;
  }
  return saturate(gather(reals_, (index << 2) + 3));
}

}  // namespace veneer

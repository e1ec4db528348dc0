#pragma once

#include "grade/band.hpp"
#include "grade/evidence.hpp"

namespace veneer {

/// The bytes from `low` to `high`. Where values wrap, it may run past 255 and go on from 0.
struct ByteRange {
  int low;
  int high;
  bool wraps = false;

  /// How far a byte is above the range, or below it if that is negative.
  int excess_of(int byte) const {
    if (!wraps) return byte - std::min(std::max(byte, low), high);
    const int beyond = ((byte - low) & 0xff) - width();
    return beyond <= 0 ? 0 : std::min(beyond, (low - byte) & 0xff);
  }
  bool meets(const ByteRange& other) const {
    return excess_of(other.first()) == 0 || other.excess_of(first()) == 0;
  }
  int width() const { return high - low; }

 private:
  int first() const { return wraps ? low & 0xff : std::max(low, 0); }
};

/// A band, as the file of a guess would hold it.
class WrittenBand {
 public:
  /// The band must outlive it.
  WrittenBand(const Band& band, const Guess& guess, PictureSize size, int tolerance)
      : band_(band),
        guess_(guess),
        bytes_(guess.transfer->bytes(guess.gain.value_or(1))),
        size_(size),
        tolerance_(tolerance) {
    guess_.mistakes.clear();  // they are in the band
  }

  const Band::Limits& limits_at(int x, int y) const {
    const auto [column, row] = guess_.source_of(x, y, size_);
    return band_.at(column, row);
  }

  /// What the band's samples would be written as.
  template <bool may_wrap = true>
  [[gnu::always_inline]] ByteRange exact(const Band::Limits& limits, int channel) const {
    const int source = guess_.source_of(channel);
    const int low = bytes_[limits.low(source)];
    const int high = bytes_[limits.high(source)];
    if (may_wrap && guess_.wraps && high > 255) return {low, high, true};
    return {std::min(low, 255), std::min(high, 255)};
  }

  /// With the tolerance, and an eighth of its width for samples that fell between the band's, and
  /// for pixel filters that overshoot at edges.
  template <bool may_wrap = true>
  [[gnu::always_inline]] ByteRange allowed(const Band::Limits& limits, int channel) const {
    const ByteRange range = exact<may_wrap>(limits, channel);
    const int slack = tolerance_ + (range.width() >> 3);
    return {range.low - slack, range.high + slack, range.wraps};
  }

  /// `word` is a pixel's packed RGBA bytes.
  [[gnu::always_inline]] Excess excess_of(std::uint32_t word, const Band::Limits& limits) const {
    return guess_.wraps ? excess_of<true>(word, limits) : excess_of<false>(word, limits);
  }
  Excess excess_at(const Image& picture, int x, int y) const {
    return excess_of(picture.words()[picture.index(x, y)], limits_at(x, y));
  }

  /// The widest of a pixel's three ranges.
  int width_at(int x, int y) const {
    const Band::Limits& limits = limits_at(x, y);
    return std::max({exact(limits, 0).width(), exact(limits, 1).width(), exact(limits, 2).width()});
  }

  /// The light in the middle of the band.
  double light_at(int x, int y, int channel) const {
    const Band::Limits& limits = limits_at(x, y);
    const int source = guess_.source_of(channel);
    return LightLevel::light((limits.low(source) + limits.high(source)) / 2) *
           guess_.gain.value_or(1);
  }

 private:
  /// This is most of the work of grading, and has no branches unless it `may_wrap`.
  template <bool may_wrap>
  [[gnu::always_inline]] Excess excess_of(std::uint32_t word, const Band::Limits& limits) const {
    int over = 0;
    int under = 0;
    for (int channel = 0; channel < 3; ++channel) {
      const int excess = allowed<may_wrap>(limits, channel)
                             .excess_of(static_cast<int>(word >> 8 * channel & 0xff));
      over = std::max(over, excess);
      under = std::max(under, -excess);
    }
    return {static_cast<std::uint8_t>(over), static_cast<std::uint8_t>(under)};
  }

  const Band& band_;
  Guess guess_;
  std::span<const std::int16_t> bytes_;
  PictureSize size_;
  int tolerance_;
};

}  // namespace veneer

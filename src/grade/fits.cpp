#include "grade/fits.hpp"

#include "compare/median.hpp"

namespace veneer {
namespace {

/// Of the pixels that both views take in.
double share_outside(const Image& picture, const WrittenBand& band, const Zoom& zoom,
                     std::span<const std::array<int, 2>> sample) {
  const auto scaled = [](int position, int side, double scale) {
    return std::clamp(static_cast<int>(side / 2.0 + (position + 0.5 - side / 2.0) * scale), 0,
                      side - 1);
  };
  int outside = 0;
  for (const auto& [column, row] : sample) {
    const int x = scaled(column, picture.width(), std::min(1 / zoom.x, 1.0));
    const int y = scaled(row, picture.height(), std::min(1 / zoom.y, 1.0));
    const Band::Limits& limits =
        band.limits_at(scaled(x, picture.width(), zoom.x), scaled(y, picture.height(), zoom.y));
    if (band.excess_of(picture.words()[picture.index(x, y)], limits).size() > 0) ++outside;
  }
  return outside / static_cast<double>(sample.size());
}

struct ZoomFit {
  double scale;
  double share;
};

/// Tries `middle`·`step`^i for i from −`steps` to `steps`. A band has room for a run of scales, and
/// the true one is in the middle of them.
ZoomFit best_scale(double middle, double step, int steps,
                   const std::function<double(double)>& share_at) {
  std::vector<double> shares;
  for (int i = -steps; i <= steps; ++i) shares.push_back(share_at(middle * std::pow(step, i)));
  const auto best = std::ranges::min_element(shares);
  const auto is_worse = [&](double share) { return share > *best + 1e-3; };
  const auto end = std::find_if(best, shares.end(), is_worse);
  auto begin = best;
  while (begin != shares.begin() && !is_worse(*(begin - 1))) --begin;
  const auto place = static_cast<double>((begin - shares.begin()) + (end - shares.begin()) - 1) / 2;
  return {middle * std::pow(step, place - steps), *best};
}

}  // namespace

std::vector<std::array<int, 2>> scattered_pixels(PictureSize size, int count) {
  // A Fibonacci lattice.
  std::vector<std::array<int, 2>> pixels(count);
  for (int i = 0; i < count; ++i)
    pixels[i] = {static_cast<int>(std::fmod(i * std::numbers::phi, 1) * size.width),
                 static_cast<int>((i + 0.5) / count * size.height)};
  return pixels;
}

std::optional<double> fitted_gain(const Image& picture, const WrittenBand& band,
                                  const WrittenBand* base, const Transfer& transfer) {
  std::vector<double> ratios;
  for (const auto& [x, y] : scattered_pixels(PictureSize::of(picture), 1000)) {
    if (band.width_at(x, y) > 16) continue;
    for (int channel = 0; channel < 3; ++channel) {
      const int byte = byte_at(picture, x, y, channel);
      const double fixed = base != nullptr ? base->light_at(x, y, channel) : 0;
      const double right = band.light_at(x, y, channel) - fixed;
      if (byte > 16 && byte < 255 && right > 0.01)
        ratios.push_back((transfer.light(byte) - fixed) / right);
    }
  }
  // Rounding lets students with the same mistake share one rendering of it.
  const double median = median_of(ratios, 1);
  if (median < 0.01 || std::abs(median - 1) < 0.02) return std::nullopt;
  return std::exp(std::round(std::log(median) * 200) / 200);
}

std::optional<Zoom> fitted_zoom(const Image& picture, const WrittenBand& band) {
  const auto few = scattered_pixels(PictureSize::of(picture), 300);
  const auto many = scattered_pixels(PictureSize::of(picture), 2000);
  std::optional<Zoom> best;
  double least = std::min(share_outside(picture, band, {}, many) / 3, 0.1);
  for (const auto& axes : {Zoom{1, 1}, Zoom{1, 0}, Zoom{0, 1}}) {
    const auto zoom_of = [&](double scale) {
      return Zoom{std::pow(scale, axes.x), std::pow(scale, axes.y)};
    };
    const ZoomFit rough = best_scale(1, 1.015, 100, [&](double scale) {
      return share_outside(picture, band, zoom_of(scale), few);
    });
    if (rough.share > 0.2) continue;
    const ZoomFit close = best_scale(rough.scale, 1.002, 15, [&](double scale) {
      return share_outside(picture, band, zoom_of(scale), many);
    });
    if (close.share >= least) continue;
    least = close.share * 0.8;
    best = zoom_of(std::round(close.scale * 1000) / 1000);
  }
  return best == Zoom{} ? std::nullopt : best;
}

}  // namespace veneer

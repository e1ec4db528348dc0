#include "grade/noisy_evidence.hpp"

#include "compare/median.hpp"

namespace veneer {
namespace {

constexpr int sketch_pixels_in_cell = 4;  ///< along each side
constexpr int sketch_spp = 64;

/// A power of two, as Sobol's points like, that makes about so many samples in all.
int spp_for(PictureSize size, double samples) {
  const auto spp =
      static_cast<unsigned>(std::clamp(samples / static_cast<double>(size.pixels()), 32.0, 1024.0));
  return static_cast<int>(std::bit_floor(spp));
}

/// About 400 cells.
PictureSize grid_for(PictureSize size) {
  const double side = std::max(std::sqrt(static_cast<double>(size.pixels()) / 400), 1.0);
  return {std::max(static_cast<int>(size.width / side), 1),
          std::max(static_cast<int>(size.height / side), 1)};
}

/// The mean of light_at(x, y, channel) in each cell.
template <class LightAt>
std::vector<Vec3f> cell_means(PictureSize size, PictureSize grid, LightAt light_at) {
  std::vector<Vec3f> sums(grid.pixels(), Vec3f::all(0));
  std::vector<float> counts(sums.size());
  for (int y = 0; y < size.height; ++y) {
    const int row = (2 * y + 1) * grid.height / (2 * size.height);
    for (int x = 0; x < size.width; ++x) {
      const int cell = row * grid.width + (2 * x + 1) * grid.width / (2 * size.width);
      sums[cell] += Vec3f{light_at(x, y, 0), light_at(x, y, 1), light_at(x, y, 2)};
      ++counts[cell];
    }
  }
  for (std::size_t cell = 0; cell < sums.size(); ++cell) sums[cell] = sums[cell] / counts[cell];
  return sums;
}

}  // namespace

NoisyEvidence::NoisyEvidence(Answers& answers, const Image& picture, double max_bias)
    : answers_(answers), picture_(picture), grid_(grid_for(PictureSize::of(picture))) {
  // A speck is a lamp that one of a pixel's samples has met. There are usually 16, but may be as
  // few as 4.
  const Scene& scene = answers.assignment().scene();
  const float lamp = answers.assignment().features().brightest_lamp * scene.settings.gain;
  const bool has_caustics = answers.assignment().is_path_traced() && scene.traits.bounces;
  limits_ = {max_bias, has_caustics ? lamp / 16 : 0, std::max(lamp / 4, 1.0f)};
}

Misfit NoisyEvidence::check(const Guess& guess) {
  const auto found = std::ranges::find(checked_, guess, [](const auto& one) { return one.first; });
  return found != checked_.end() ? found->second
                                 : checked_.emplace_back(guess, check_afresh(guess)).second;
}

Misfit NoisyEvidence::check_afresh(const Guess& guess) {
  const WrittenLight written(picture_, guess, answers_.tone_inverse());
  const int spp = std::min(spp_for(written.size(), guess.mistakes.empty() ? 16e6 : 8e6),
                           answers_.assignment().is_path_traced() ? 512 : 32);
  Misfit misfit =
      check_for_bias(written, answers_.light(guess.mistakes, written.size(), spp), limits_);
  if (!answers_.assignment().features().has_images || !guess.mistakes.empty()) return misfit;
  // Where texels are larger than pixels, the texture filter moves light between regions.
  for (const ImageReading reading :
       {ImageReading::nearest, ImageReading::trilinear, ImageReading::trilinear_by_gamma}) {
    if (misfit.passes) break;
    Misfit other =
        check_for_bias(written, answers_.light({}, written.size(), spp, reading), limits_);
    if (other.passes) misfit = std::move(other);
  }
  return misfit;
}

void NoisyEvidence::for_each_cell(const Guess& guess,
                                  const std::function<void(double, double)>& visit) {
  const Guess plain{guess.transfer};
  const WrittenLight written(picture_, plain, answers_.tone_inverse());
  std::vector<Vec3f>& own = cells_[guess.transfer];
  if (own.empty())
    own = cell_means(written.size(), grid_, [&](int x, int y, int channel) {
      return written.least(written.byte(x, y, channel));
    });

  const PictureSize sketch_size{grid_.width * sketch_pixels_in_cell,
                                grid_.height * sketch_pixels_in_cell};
  const Image& sketch = answers_.light(guess.mistakes, sketch_size, sketch_spp);
  const auto gain = static_cast<float>(guess.gain.value_or(1));
  const std::vector<Vec3f> right = cell_means(sketch_size, grid_, [&](int x, int y, int channel) {
    return std::clamp(gain * sketch.reals()[4 * sketch.index(x, y) + guess.source_of(channel)],
                      0.0f, written.ceiling());
  });
  for (int cell = 0; cell < std::ssize(own); ++cell) {
    const auto [column, row] = guess.source_of(cell % grid_.width, cell / grid_.width, grid_);
    const Vec3f& wanted = right[row * grid_.width + column];
    visit(own[cell].x, wanted.x);
    visit(own[cell].y, wanted.y);
    visit(own[cell].z, wanted.z);
  }
}

double NoisyEvidence::estimate(const Guess& guess) {
  // Small differences count by their squares, as noise should, and large ones only by their size.
  constexpr double small = 0.05;
  double sum = 0;
  for_each_cell(guess, [&](double light, double right) {
    sum += std::hypot(2 * (light - right) / (light + right + 0.02), small) - small;
  });
  return sum / (3 * static_cast<double>(grid_.pixels()));
}

/// Through noise, a free gain could make one wrong picture pass for another, and so could two
/// mistakes.
bool NoisyEvidence::can_judge(const Guess& guess) {
  if (guess.wraps || guess.has_noise || guess.mistakes.size() > 1) return false;
  if (guess.gain && (guess.transfer->cause() || !guess.mistakes.empty())) return false;
  return guess.mistakes.empty() || guess.mistakes.front()->kind < Mistake::Kind::speckled;
}

double NoisyEvidence::gain_for(const Guess& guess) {
  std::vector<double> ratios;
  for_each_cell(guess, [&](double light, double right) {
    if (right > 0.01 && right < 0.9 && light > 0) ratios.push_back(light / right);
  });
  return median_of(ratios, 1);
}

/// Only a flip is unmistakable while something else is wrong too.
bool NoisyEvidence::confirms(const Guess& guess, const Guess& rest) {
  return (guess.upside_down != rest.upside_down || guess.mirrored != rest.mirrored) &&
         2 * estimate(guess) < estimate(rest);
}

}  // namespace veneer

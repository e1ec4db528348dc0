#include "grade/band_evidence.hpp"

#include <tbb/parallel_for.h>

#include <atomic>

#include "compare/verdict_text.hpp"
#include "grade/fits.hpp"
#include "grade/resizing.hpp"

namespace veneer {
namespace {

constexpr int sample_size = 640;
constexpr int focus_size = 256;

/// In steps of a byte. A wider band holds an edge or a texture, and may have missed some of it.
constexpr int widest_calm_band = 12;

int wrong_neighbours(const Misfit& misfit, int x, int y) {
  int wrong = -1;
  for (int row = std::max(y - 1, 0); row <= std::min(y + 1, misfit.size.height - 1); ++row) {
    for (int column = std::max(x - 1, 0); column <= std::min(x + 1, misfit.size.width - 1);
         ++column)
      wrong += misfit.at(column, row).size() > 0 ? 1 : 0;
  }
  return wrong;
}

/// How far a pixel lies above both of its neighbours along an axis, or below both.
int prominence(const Image& picture, int x, int y, int step_x, int step_y) {
  int most = 0;
  for (int channel = 0; channel < 3; ++channel) {
    const int before = byte_at(picture, x - step_x, y - step_y, channel);
    const int after = byte_at(picture, x + step_x, y + step_y, channel);
    const int own = byte_at(picture, x, y, channel);
    most = std::max({most, own - std::max(before, after), std::min(before, after) - own});
  }
  return most;
}

}  // namespace

BandEvidence::BandEvidence(Answers& answers, const Image& picture, BandKind kind,
                           const BandLimits& limits)
    : answers_(answers),
      picture_(picture),
      size_(PictureSize::of(picture)),
      kind_(kind),
      limits_(limits),
      sample_(scattered_pixels(size_, sample_size)) {}

WrittenBand BandEvidence::written(const Guess& guess) {
  return {answers_.band(guess.mistakes, size_, kind_), guess, size_, limits_.tolerance};
}

Misfit BandEvidence::check(const Guess& guess) {
  if (guess.has_noise) return check_beneath_noise(guess);
  const WrittenBand band = written(guess);
  Misfit misfit{size_};
  std::atomic<std::int64_t> wrong = 0;
  tbb::parallel_for(0, size_.height, [&](int y) {
    const auto words = picture_.words().subspan(picture_.index(0, y), size_.width);
    const std::span excesses(&misfit.at(0, y), words.size());
    int count = 0;
    for (int x = 0; x < std::ssize(words); ++x) {
      const Excess excess = band.excess_of(words[x], band.limits_at(x, y));
      excesses[x] = excess;
      count += excess.size() > 0 ? 1 : 0;
    }
    wrong += count;
  });
  misfit.wrong_pixels = wrong;
  if (misfit.wrong_share() < 0.1) {  // otherwise they would not help, and take long
    forgive_ringing(misfit, band);
    forgive_strays(misfit, band);
  }
  misfit.passes = misfit.wrong_pixels <= limits_.most_wrong;
  if (!misfit.passes)
    misfit.findings = {fmt::format(
        "{} ({:.3g}%) cannot have come from a right tracer; the limit is {}",
        count_of_pixels(misfit.wrong_pixels), 100 * misfit.wrong_share(), limits_.most_wrong)};
  return misfit;
}

/// A sharp pixel filter, such as Lanczos's, leaves faint echoes up to three pixels from an edge.
void BandEvidence::forgive_ringing(Misfit& misfit, const WrittenBand& band) const {
  if (kind_ == BandKind::centers) return;
  for_each_wrong(misfit, [&](int x, int y) {
    int contrast = 0;
    for (const int row : {std::max(y - 2, 0), y, std::min(y + 2, size_.height - 1)}) {
      for (const int column : {std::max(x - 2, 0), x, std::min(x + 2, size_.width - 1)})
        contrast = std::max(contrast, band.width_at(column, row));
    }
    if (24 * misfit.at(x, y).size() > contrast) return;
    misfit.at(x, y) = {};
    --misfit.wrong_pixels;
  });
}

/// A lone pixel amid detail may have sampled something that the band did not.
void BandEvidence::forgive_strays(Misfit& misfit, const WrittenBand& band) const {
  constexpr double most_strays = 0.005;
  const bool is_noisy = answers_.assignment().is_noisy();
  std::vector<std::array<int, 2>> strays;
  for_each_wrong(misfit, [&](int x, int y) {
    if (wrong_neighbours(misfit, x, y) < 2 && (is_noisy || band.width_at(x, y) > widest_calm_band))
      strays.push_back({x, y});
  });
  if (static_cast<double>(strays.size()) > most_strays * static_cast<double>(size_.pixels()))
    return;
  for (const auto& [x, y] : strays) misfit.at(x, y) = {};
  misfit.wrong_pixels -= std::ssize(strays);
}

/// Noise goes both ways, and mostly vanishes from the mean of 4×4 pixels.
Misfit BandEvidence::check_beneath_noise(const Guess& guess) {
  Guess clean = guess;
  clean.has_noise = false;
  Misfit misfit = check(clean);
  const auto over =
      std::ranges::count_if(misfit.excesses, [](const Excess& one) { return one.over > 0; });
  const auto under =
      std::ranges::count_if(misfit.excesses, [](const Excess& one) { return one.under > 0; });
  if (misfit.wrong_share() < 0.02 || std::max(over, under) > 2 * std::min(over, under) ||
      !is_speckled(clean))
    return misfit;
  const Image smooth = box_downsampled(picture_, 4);
  const Misfit beneath =
      BandEvidence(answers_, smooth, kind_, {limits_.tolerance + 2, limits_.most_wrong})
          .check(clean);
  return beneath.wrong_share() < misfit.wrong_share() / 20 ? Misfit{.size = size_, .passes = true}
                                                           : misfit;
}

double BandEvidence::estimate(const Guess& guess) {
  // The root lets a guess gain by coming nearer, and keeps a few far pixels from ruling.
  const WrittenBand band = written(guess);
  float sum = 0;
  for (const auto& [x, y] : sample_)
    sum += std::sqrt(static_cast<float>(band.excess_at(picture_, x, y).size()));
  return sum / static_cast<double>(sample_.size());
}

void BandEvidence::focus_on(const Misfit& misfit) {
  sample_.resize(sample_size);
  std::int64_t due = 0;
  for_each_wrong(misfit, [&](int x, int y) {
    due += focus_size;
    if (due < misfit.wrong_pixels) return;
    due -= misfit.wrong_pixels;
    sample_.push_back({x, y});
  });
}

double BandEvidence::gain_for(const Guess& guess) {
  return fitted_gain(picture_, written(guess), nullptr, *guess.transfer).value_or(1);
}

Mistakes BandEvidence::fitted_mistakes(const Guess& guess) {
  Mistakes fitted;
  if (guess.moves_camera()) return fitted;
  const WrittenBand band = written(guess);
  if (const auto zoom = fitted_zoom(picture_, band)) fitted.push_back(zoom_mistake(*zoom));
  if (guess.gain || !guess.mistakes.empty()) return fitted;
  const WrittenBand unlit = written(guess.with(no_direct_light_mistake()));
  if (const auto factor = fitted_gain(picture_, band, &unlit, *guess.transfer))
    fitted.push_back(light_strength_mistake(*factor));
  const WrittenBand without_ambient = written(guess.with(ambient_strength_mistake(0)));
  if (const auto factor = fitted_gain(picture_, band, &without_ambient, *guess.transfer))
    fitted.push_back(ambient_strength_mistake(*factor));
  return fitted;
}

/// A speck is a pixel that stands out from both its neighbours, where the picture should be smooth.
/// A thin line does that along only one axis.
bool BandEvidence::is_speckled(const Guess& guess) {
  const WrittenBand band = written(guess);
  const Misfit misfit = check(guess);
  std::int64_t calm_pixels = 0;
  std::array<std::int64_t, 2> specks{};
  for (int y = 1; y + 1 < size_.height; ++y) {
    for (int x = 1; x + 1 < size_.width; ++x) {
      const bool is_wrong = misfit.at(x, y).size() > 0;
      if (!is_wrong && (misfit.at(x - 1, y).size() == 0 || misfit.at(x, y - 1).size() == 0))
        continue;
      const int width = band.width_at(x, y);
      if (width > widest_calm_band) continue;
      calm_pixels += is_wrong ? 1 : 0;
      specks[0] += prominence(picture_, x, y, 1, 0) > width + 2 ? 1 : 0;
      specks[1] += prominence(picture_, x, y, 0, 1) > width + 2 ? 1 : 0;
    }
  }
  const std::int64_t fewer = std::min(specks[0], specks[1]);
  return fewer >= 4 && 12 * fewer >= calm_pixels;
}

/// The telling pixels are those that cannot suit both guesses.
bool BandEvidence::confirms(const Guess& guess, const Guess& rest) {
  const std::int64_t left = check(guess).wrong_pixels;
  const std::int64_t before = check(rest).wrong_pixels;
  if (left > (guess.gain == rest.gain ? 4 * before / 10 : before / 20)) return false;
  const WrittenBand with = written(guess);
  const WrittenBand without = written(rest);
  std::int64_t telling = 0;
  std::int64_t agreeing = 0;
  std::int64_t opposing = 0;
  for (int y = 0; y < size_.height; ++y) {
    for (int x = 0; x < size_.width; ++x) {
      const auto meet = [&](int channel) {
        return with.allowed(with.limits_at(x, y), channel)
            .meets(without.allowed(without.limits_at(x, y), channel));
      };
      if (meet(0) && meet(1) && meet(2)) continue;
      ++telling;
      if (with.excess_at(picture_, x, y).size() == 0) ++agreeing;
      if (without.excess_at(picture_, x, y).size() == 0) ++opposing;
    }
  }
  // A speckled mistake's band holds the right one, so no pixel tells; nearly all must be explained.
  const auto is_speckled_kind = [](const MistakePtr& one) {
    return one->kind == Mistake::Kind::speckled;
  };
  if (std::ranges::any_of(guess.mistakes, is_speckled_kind) &&
      std::ranges::none_of(rest.mistakes, is_speckled_kind))
    return 10 * left <= before;
  return telling >= 12 && 5 * agreeing >= 4 * telling && 100 * opposing <= telling;
}

}  // namespace veneer

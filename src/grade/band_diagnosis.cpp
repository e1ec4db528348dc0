#include "grade/band_diagnosis.hpp"
#include "grade/resizing.hpp"

namespace veneer {
namespace {

constexpr std::int64_t most_pixels_when_small = 80'000;
constexpr std::int64_t most_pixels_when_large = 320'000;

// Wrong pixels in the small picture: enough to search in at all, and enough to trust what is found.
constexpr std::int64_t visible_fault = 6;
constexpr std::int64_t plain_fault = 200;

/// A picture at one size, held against coarse bands.
struct CoarseView {
  CoarseView(Answers& answers, Image its_picture, const Standard& standard, const Guess& right)
      : picture(std::move(its_picture)),
        evidence(answers, picture, BandKind::coarse, {standard.tolerance, 0}),
        wrong_pixels(evidence.check(right).wrong_pixels) {
    // A coarse band leaves out a few more of a right tracer's pixels, but a cause must still
    // explain most of the wrong ones.
    evidence.allow(
        std::min(2 * standard.most_wrong(PictureSize::of(picture).pixels()), wrong_pixels / 4));
  }
  CoarseView(const CoarseView&) = delete;

  Image picture;
  BandEvidence evidence;
  std::int64_t wrong_pixels;
};

/// What hardly shows in the small picture cannot come from a mistake that would spoil it.
Repertoire subtle_mistakes(CoarseView& small, Guess guess, const Repertoire& all) {
  guess.mistakes.clear();
  const std::int64_t limit = 2 * small.evidence.check(guess).wrong_pixels + visible_fault;
  Repertoire subtle{all.transfers, {}};
  std::ranges::copy_if(all.mistakes, std::back_inserter(subtle.mistakes),
                       [&](const MistakePtr& mistake) {
                         return small.evidence.check(guess.with(mistake)).wrong_pixels <= limit;
                       });
  return subtle;
}

}  // namespace

Diagnosis diagnose_by_bands(Answers& answers, const Image& picture, const Standard& standard,
                            const Repertoire& repertoire, const Guess& right) {
  CoarseView small(answers, subsampled(picture, most_pixels_when_small), standard, right);
  if (small.picture.width() == picture.width()) return diagnose(small.evidence, repertoire, right);

  Diagnosis quick{right};
  if (small.wrong_pixels >= visible_fault) quick = diagnose(small.evidence, repertoire, right);
  // If it was only written wrongly, it costs no rendering to look for a second, smaller fault.
  const bool is_only_miswritten = quick.is_complete && quick.guess.mistakes.empty();
  if (small.wrong_pixels >= plain_fault && !is_only_miswritten) return quick;

  CoarseView large(answers, subsampled(picture, most_pixels_when_large), standard, right);
  if (quick.is_complete && large.evidence.check(quick.guess).passes) return quick;
  Diagnosis close =
      diagnose(large.evidence, subtle_mistakes(small, quick.guess, repertoire), right);
  if (!close.causes.empty() || !is_only_miswritten || quick.guess.has_noise) return close;
  quick.is_complete = false;
  return quick;
}

}  // namespace veneer

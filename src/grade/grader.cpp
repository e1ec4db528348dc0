#include "grade/grader.hpp"
#include "grade/band_diagnosis.hpp"
#include "grade/noisy_evidence.hpp"
#include "grade/places.hpp"
#include "grade/requirements.hpp"
#include "grade/resizing.hpp"

namespace veneer {
namespace {

// Larger pictures are thinned to so many pixels.
constexpr std::int64_t most_pixels_in_band = 2'100'000;
constexpr std::int64_t most_pixels_with_noise = 320'000;

/// JPEG blurs colours and rings at edges for several pixels, so it is shrunk by this.
constexpr int lossy_shrink = 4;

constexpr std::string_view is_right = "a right tracer could have given this picture";

/// Each fault leaves this share of the score.
constexpr double left_by_fault = 0.8;

void add_cause(Mark& mark, const Cause& cause) {
  mark.verdict.status = Status::failed;
  mark.verdict.hints.push_back(cause.advice);
  if (std::ranges::count(mark.causes, cause.word) > 0) return;
  mark.causes.push_back(cause.word);
  mark.score *= left_by_fault;
}

void add_findings(Mark& mark, std::span<const std::string> findings) {
  std::ranges::copy(findings, std::back_inserter(mark.verdict.findings));
}

}  // namespace

/// A picture, held against the right guess that suits it best.
struct Grader::Trial {
  std::unique_ptr<Evidence> evidence;
  Guess guess;
  Misfit misfit;
  const Image* band_picture = nullptr;  ///< if it is held against bands
  int tolerance = 0;                    ///< likewise
};

Grader::Grader(Assignment& assignment, Standard standard)
    : answers_(assignment),
      standard_(std::move(standard)),
      transfers_(
          transfers_for(assignment.scene().settings.encoding, !standard_.has(Requirement::srgb))),
      repertoire_{transfers_, classic_mistakes(assignment)} {
  check_requirements(standard_, assignment);
}

Grader::Trial Grader::tried(std::unique_ptr<Evidence> evidence) const {
  std::optional<std::pair<Guess, Misfit>> best;
  for (const Guess& guess : repertoire_.right_guesses()) {
    if (best && best->second.passes && best->second.wrong_pixels == 0) break;
    Misfit misfit = evidence->check(guess);
    if (!best || std::pair(!misfit.passes, misfit.wrong_pixels) <
                     std::pair(!best->second.passes, best->second.wrong_pixels))
      best = {guess, std::move(misfit)};
  }
  return {std::move(evidence), best.value().first, std::move(best.value().second)};
}

std::optional<Cause> Grader::fault_in_size(const StudentPicture& picture) const {
  const PictureSize right = assignment().size();
  const PictureSize size = picture.size();
  const std::string fact = fmt::format("the picture is {}x{}, where the scene asks for {}x{}",
                                       size.width, size.height, right.width, right.height);
  if (!picture.has_shape_of(right))
    return Cause{"aspect_ratio", fact + " or another size of that shape"};
  // In a thumbnail every pixel is at an edge, and anything would pass.
  const std::int64_t fewest_pixels = picture.is_lossy ? 1500 : 3000;
  const int shrink = picture.is_lossy && !assignment().is_path_traced() ? lossy_shrink : 1;
  if (size.pixels() / shrink / shrink < std::min(fewest_pixels, right.pixels() / 4))
    return Cause{"wrong_size", fact + ", and that is too small to judge" +
                                   (shrink > 1 ? " in a format that loses detail" : "")};
  return std::nullopt;
}

MarkedWork Grader::mark(const StudentPicture& picture, bool with_pictures) {
  answers_.trim();
  const PictureSize size = picture.size();
  const PictureSize right = assignment().size();
  MarkedWork work{{.verdict = {.reference_size = {{right.width, right.height}},
                               .test_size = {{size.width, size.height}}},
                   .score = 1}};
  Mark& mark = work.mark;
  if (with_pictures) work.picture = subsampled(picture.image, most_pixels_in_band);

  if (const auto fault = fault_in_size(picture)) {
    add_cause(mark, *fault);
    mark.score = 0;
    mark.verdict.findings = {"its pixels were not judged, because of its size"};
  } else {
    judge(picture, work, with_pictures);
    if (standard_.has(Requirement::size) && size != right)
      add_cause(mark,
                {"wrong_size", fmt::format("the picture is {}x{}, and must be {}x{}", size.width,
                                           size.height, right.width, right.height)});
  }
  if (!mark.causes.empty() && mark.verdict.findings.front() == is_right)
    mark.verdict.findings.front() = "the picture is right, but does not meet every requirement";
  add_findings(mark, picture.notes);
  mark.score = std::floor(mark.score * 1000 + 1e-6) / 1000;
  if (with_pictures) {
    const PictureSize shown = picture.has_shape_of(right) ? PictureSize::of(*work.picture) : right;
    work.expected = answers_.picture(shown, std::clamp(assignment().scene().settings.spp, 4, 64));
  }
  return work;
}

void Grader::judge(const StudentPicture& picture, MarkedWork& work, bool with_pictures) {
  const Image for_band =
      subsampled(picture.is_lossy ? box_downsampled(picture.image, lossy_shrink) : picture.image,
                 most_pixels_in_band);
  const int tolerance = standard_.tolerance + (picture.is_lossy ? 2 : 0);
  const Image for_noise = subsampled(picture.image, most_pixels_with_noise);

  std::vector<Trial> trials;
  if (assignment().is_noisy())
    trials.push_back(
        tried(std::make_unique<NoisyEvidence>(answers_, for_noise, standard_.max_bias)));
  if (!assignment().is_path_traced()) {
    const BandLimits limits{tolerance, standard_.most_wrong(PictureSize::of(for_band).pixels())};
    trials.push_back(
        tried(std::make_unique<BandEvidence>(answers_, for_band, BandKind::fine, limits)));
    trials.back().band_picture = &for_band;
    trials.back().tolerance = tolerance;
  }

  Mark& mark = work.mark;
  std::optional<std::pair<Trial*, Diagnosis>> worst;
  for (Trial& trial : trials) {
    if (trial.misfit.passes || (worst && worst->second.is_complete)) continue;
    Diagnosis diagnosis = diagnosis_of(trial, picture);
    if (!worst || !diagnosis.causes.empty()) worst = {&trial, std::move(diagnosis)};
  }
  if (!worst) return pass(trials, picture, mark);

  auto& [trial, diagnosis] = *worst;
  mark.verdict.status = Status::failed;
  // How much too bright a picture is means little if it is also flipped.
  const bool is_flipped = diagnosis.guess.upside_down || diagnosis.guess.mirrored;
  if (is_flipped && trial->band_picture == nullptr)
    trial->misfit.findings = {"the picture differs by more than its noise can explain"};
  add_findings(mark, trial->misfit.findings);
  for (const Cause& cause : diagnosis.causes) add_cause(mark, cause);
  locate(*trial, diagnosis, picture, work, with_pictures);
  if (diagnosis.is_complete) return;
  mark.score *= is_one_color(picture.image)
                    ? 0
                    : left_by_fault * (1 - trial->evidence->check(diagnosis.guess).loss());
  if (!is_one_color(picture.image))
    mark.verdict.findings.emplace_back(
        diagnosis.causes.empty()
            ? "none of the classic mistakes explains it"
            : "something else is wrong too, which none of the classic mistakes explains");
}

void Grader::pass(const std::vector<Trial>& trials, const StudentPicture& picture, Mark& mark) {
  mark.verdict.findings = {std::string(is_right)};
  for (const Trial& trial : trials) add_findings(mark, trial.misfit.findings);
  const Trial& last = trials.back();
  if (picture.size().width < assignment().size().width)
    mark.verdict.findings.emplace_back(
        "it is smaller than the scene asks for, so small faults may not show");
  if (picture.is_lossy &&
      standard_.requirements.size() > standard_.requirements.count(Requirement::size)) {
    add_cause(
        mark,
        {"lossy_format",
         "the requirements cannot be checked in a format that loses detail; hand in a PNG or PPM"});
  } else if (last.band_picture != nullptr) {
    for (const Cause& cause :
         unmet_requirements(standard_, *last.band_picture, last.guess, answers_))
      add_cause(mark, cause);
  }
}

Diagnosis Grader::diagnosis_of(Trial& trial, const StudentPicture& picture) {
  if (is_one_color(picture.image))
    return {trial.guess, {{"blank", "every pixel has the same colour"}}};
  if (trial.band_picture == nullptr) return diagnose(*trial.evidence, repertoire_, trial.guess);
  Standard standard = standard_;
  standard.tolerance = trial.tolerance;
  return diagnose_by_bands(answers_, *trial.band_picture, standard, repertoire_, trial.guess);
}

void Grader::locate(Trial& trial, const Diagnosis& diagnosis, const StudentPicture& picture,
                    MarkedWork& work, bool with_pictures) {
  // A mistake in writing the picture touches all of it, and would hide where the others are.
  Guess written = diagnosis.guess;
  written.mistakes.clear();
  written.wraps = written.has_noise = false;
  const Misfit misfit = written == trial.guess ? trial.misfit : trial.evidence->check(written);
  if (with_pictures)
    work.faults = marked_picture(*work.picture, misfit.passes ? trial.misfit : misfit);
  work.look_at = {picture.size().width / 2, picture.size().height / 2};
  if (misfit.passes || diagnosis.guess.moves_camera() || diagnosis.guess.has_noise ||
      is_one_color(picture.image))
    return;

  Located located{misfit, written, picture.size()};
  if (trial.band_picture != nullptr) {
    BandEvidence coarse(answers_, *trial.band_picture, BandKind::coarse, {trial.tolerance, 0});
    located.shadow_tests.emplace(
        ShadowTests{*trial.band_picture, coarse.written(written.with(no_shadows_mistake())),
                    coarse.written(written.with(no_direct_light_mistake()))});
  }
  const std::vector<Place> places = places_in(located, answers_);
  for (const Place& place : places) work.mark.verdict.findings.push_back(place.finding);
  if (!places.empty()) work.look_at = places.front().pixel;
}

}  // namespace veneer

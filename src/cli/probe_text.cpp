#include "cli/probe_text.hpp"

#include <map>

#include "integrator/path_log.hpp"

namespace veneer::cli {
namespace {

constexpr std::size_t most_paths_listed = 16;

std::string value_in_words(const ProbeStep::Value& value) {
  const auto number = [](double x) { return fmt::format("{:.6g}", x + 0.0); };  // −0 + 0 is 0
  if (const auto* v = std::get_if<Vec3d>(&value)) {
    return fmt::format("({}, {}, {})", number(v->x), number(v->y), number(v->z));
  }
  if (const auto* x = std::get_if<double>(&value)) return number(*x);
  return std::get<std::string>(value);
}

const Vec3d& color_of(const ProbeStep& sample) {
  return std::get<Vec3d>(sample.steps.back().value);
}

/// Null unless the sample is a path.
const std::string* end_of(const ProbeStep& step) {
  if (step.name == path_end_name) return &std::get<std::string>(step.value);
  for (const ProbeStep& inner : step.steps) {
    if (const std::string* why = end_of(inner)) return why;
  }
  return nullptr;
}

ProbeStep summary_of_paths(const std::list<ProbeStep>& samples) {
  ProbeStep summary{fmt::format("all {} samples; --sample N shows another", samples.size())};
  const ProbeLog log(summary);
  const auto brightness = [](const ProbeStep& sample) { return largest(color_of(sample)); };
  const auto note = [&](std::string_view which, auto sample) {
    log.note(fmt::format("{}: sample {}", which, std::distance(samples.begin(), sample) + 1),
             color_of(*sample));
  };
  note("darkest", std::ranges::min_element(samples, {}, brightness));
  note("brightest", std::ranges::max_element(samples, {}, brightness));

  std::map<std::string, double> counts;
  for (const ProbeStep& sample : samples) ++counts[*end_of(sample)];
  const ProbeLog ends = log.step("how many paths ended because");
  for (const auto& [why, count] : counts) ends.note(why, count);
  return summary;
}

}  // namespace

void shorten_samples(ProbeStep& pixel, int shown) {
  std::list<ProbeStep>& samples = pixel.steps;
  const ProbeStep& whole = *std::next(samples.begin(), shown);
  if (samples.size() > most_paths_listed && end_of(whole) != nullptr) {
    samples = {whole, summary_of_paths(samples)};
    return;
  }
  for (ProbeStep& sample : samples) {
    if (&sample != &whole)
      sample = {sample.name.substr(0, sample.name.find(':')), color_of(sample)};
  }
}

void print_step(const ProbeStep& step, int indent) {
  if (step.value.index() != 0) {
    return fmt::print("{:{}}{:<{}} {}\n", "", indent, step.name, std::max(30 - indent, 0),
                      value_in_words(step.value));
  }
  fmt::print("{:{}}{}\n", "", indent, step.name);
  for (const ProbeStep& inner : step.steps) print_step(inner, indent + 2);
}

}  // namespace veneer::cli

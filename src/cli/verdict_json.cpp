#include "cli/verdict_json.hpp"

#include <nlohmann/json.hpp>

#include "compare/verdict_text.hpp"

namespace veneer::cli {
namespace {

using VerdictJson = nlohmann::ordered_json;

/// The keys that a comparison and a mark share.
VerdictJson outcome_object(const Verdict& verdict) {
  const auto side = [](const std::optional<std::array<int, 2>>& size, int axis) {
    return size ? VerdictJson((*size)[axis]) : VerdictJson();
  };
  return {{"name", verdict.name},
          {"passed", verdict.status > Status::failed},
          {"status", status_name(verdict.status)},
          {"findings", verdict.findings},
          {"hints", verdict.hints},
          {"width", side(verdict.reference_size, 0)},
          {"height", side(verdict.reference_size, 1)},
          {"test_width", side(verdict.test_size, 0)},
          {"test_height", side(verdict.test_size, 1)}};
}

VerdictJson list_object(const VerdictJson& results) {
  const bool passed = std::all_of(results.begin(), results.end(), [](const VerdictJson& result) {
    return result.at("passed").get<bool>();
  });
  return {{"passed", passed}, {"results", results}};
}

std::string json_text_of(const VerdictJson& whole) {
  // A file's name need not be valid UTF-8.
  return whole.dump(2, ' ', false, VerdictJson::error_handler_t::replace);
}

VerdictJson verdict_object(const Verdict& verdict) {
  using Json = VerdictJson;
  const Metrics metrics = verdict.metrics.value_or(Metrics{});
  const auto measured = [&](const Json& value) { return verdict.metrics ? value : Json(); };
  const bool differ = metrics.max_error > 0;
  Json object = outcome_object(verdict);
  object.update({{"differing_pixels", measured(metrics.differing_pixels)},
                 {"max_error", measured(metrics.max_error)},
                 {"worst_pixel", differ ? Json{metrics.worst_x, metrics.worst_y} : Json()},
                 {"rmse", measured(metrics.rmse)},
                 {"psnr", differ ? Json(metrics.psnr().value()) : Json()},
                 {"ssim", measured(metrics.ssim)},
                 {"flip_mean", measured(metrics.flip_mean)}});
  if (verdict.unexplained_pixels) object["unexplained_pixels"] = *verdict.unexplained_pixels;
  for (const ChannelDifference& channel : verdict.channels) {
    object["channels"].push_back({{"name", channel.name},
                                  {"differing_pixels", channel.differing_pixels},
                                  {"max_error", channel.max_error}});
  }
  return object;
}

}  // namespace

std::string verdicts_json(std::span<const Verdict> verdicts, bool listed) {
  VerdictJson results = VerdictJson::array();
  for (const Verdict& verdict : verdicts) results.push_back(verdict_object(verdict));
  return json_text_of(listed ? list_object(results) : results.at(0));
}

std::string marks_json(std::span<const Mark> marks) {
  VerdictJson results = VerdictJson::array();
  for (const Mark& mark : marks) {
    VerdictJson& result = results.emplace_back(outcome_object(mark.verdict));
    result["score"] = mark.score;
    result["causes"] = mark.causes;
    result["file"] = mark.file.empty() ? VerdictJson() : VerdictJson(mark.file);
  }
  return json_text_of(list_object(results));
}

}  // namespace veneer::cli

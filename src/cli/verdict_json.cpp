#include "cli/verdict_json.hpp"

#include <nlohmann/json.hpp>

namespace veneer::cli {
namespace {

nlohmann::ordered_json verdict_object(const Verdict& verdict) {
  using Json = nlohmann::ordered_json;
  const auto side = [](const std::optional<std::array<int, 2>>& size, int axis) {
    return size ? Json((*size)[axis]) : Json();
  };
  const Metrics metrics = verdict.metrics.value_or(Metrics{});
  const auto measured = [&](const Json& value) { return verdict.metrics ? value : Json(); };
  const bool differ = metrics.max_error > 0;
  Json object{{"name", verdict.name},
              {"passed", verdict.status > Status::failed},
              {"status", status_name(verdict.status)},
              {"findings", verdict.findings},
              {"hints", verdict.hints},
              {"width", side(verdict.reference_size, 0)},
              {"height", side(verdict.reference_size, 1)},
              {"test_width", side(verdict.test_size, 0)},
              {"test_height", side(verdict.test_size, 1)},
              {"differing_pixels", measured(metrics.differing_pixels)},
              {"max_error", measured(metrics.max_error)},
              {"worst_pixel", differ ? Json{metrics.worst_x, metrics.worst_y} : Json()},
              {"rmse", measured(metrics.rmse)},
              {"psnr", differ ? Json(metrics.psnr().value()) : Json()},
              {"ssim", measured(metrics.ssim)},
              {"flip_mean", measured(metrics.flip_mean)}};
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
  using Json = nlohmann::ordered_json;
  Json results = Json::array();
  bool passed = true;
  for (const Verdict& verdict : verdicts) {
    results.push_back(verdict_object(verdict));
    passed &= verdict.status > Status::failed;
  }
  const Json whole = listed ? Json{{"passed", passed}, {"results", results}} : results.at(0);
  return whole.dump(2, ' ', false, Json::error_handler_t::replace);  // a name may not be UTF-8
}

}  // namespace veneer::cli

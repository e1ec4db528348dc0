#include "probe/probe_log.hpp"

namespace veneer {

ProbeLog ProbeLog::add_step(fmt::string_view name, fmt::format_args args) const {
  return ProbeLog(step_->steps.emplace_back(ProbeStep{fmt::vformat(name, args)}));
}

void ProbeLog::add_value(std::string_view name, std::string_view text) const {
  step_->steps.push_back({std::string(name), std::string(text)});
}

void ProbeLog::add_value(std::string_view name, double number) const {
  step_->steps.push_back({std::string(name), number});
}

void ProbeLog::add_value(std::string_view name, Vec3d vector) const {
  step_->steps.push_back({std::string(name), vector});
}

void ProbeLog::add_value(std::string_view name, Float numbers) const {
  add_value(name, double{numbers[0]});
}

void ProbeLog::add_value(std::string_view name, Vec3 vectors) const {
  add_value(name, in_lane(vectors, 0).as<double>());
}

}  // namespace veneer

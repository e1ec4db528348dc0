#pragma once

// What `probe` says of a path.

#include "bsdf/scattering.hpp"
#include "probe/probe_log.hpp"

namespace veneer {

/// The name of the step that says why a path ended.
inline constexpr std::string_view path_end_name = "the path ends";

[[gnu::cold]] void log_bsdf_sample(const BsdfSample& sample, const Vec3& direction, ProbeLog log);

}  // namespace veneer

#pragma once

#include "probe/probe_log.hpp"

namespace veneer::cli {

/// Keeps one of a pixel's samples whole, and shortens the others, which are much the same: to a
/// line each, or to a summary if they are many paths. `shown` counts from 0.
void shorten_samples(ProbeStep& pixel, int shown);

void print_step(const ProbeStep& step, int indent = 0);

}  // namespace veneer::cli

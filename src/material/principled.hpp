#pragma once

#include "material/material.hpp"

namespace veneer {

/// What sets `metal`, `glass` and `mirror` apart from `principled`, as JSON.
struct PrincipledDefaults {
  std::string_view color = "0.8";
  std::string_view metallic = "0";
  std::string_view roughness = "0.5";
  std::string_view transmission = "0";
};

Keys principled_keys(const PrincipledDefaults& defaults);
MaterialPtr make_principled(const Params& params);

}  // namespace veneer

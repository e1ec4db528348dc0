#pragma once

#include <span>

#include "params/type.hpp"

namespace veneer {

// Each returns the end of a message, beginning with "; ".

std::string hint_for_key(std::string_view key, const Declaration& declaration);
std::string hint_for_type(std::string_view type, std::span<const Declaration* const> types);

/// "a", "b" or "c"
std::string one_of(std::span<const std::string_view> words);

bool equal_but_for_case(std::string_view a, std::string_view b);

}  // namespace veneer

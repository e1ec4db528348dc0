#pragma once

#include <span>

#include "params/type.hpp"

namespace veneer {

/// The keys that an unknown one may stand for, as a slip or as another renderer's word.
std::vector<std::string_view> keys_meant(std::string_view key, const Declaration& declaration);

// These return the end of a message, beginning with "; ".

std::string hint_for_key(std::string_view key, const Declaration& declaration);
std::string hint_for_type(std::string_view type, std::span<const Declaration* const> types);
/// For a word such as "gold". Empty unless it is a preset of one of the types.
std::string hint_for_preset(std::string_view name, std::span<const Declaration* const> types);

/// "a", "b" or "c"
std::string quoted_list(std::span<const std::string_view> words,
                        std::string_view conjunction = "or");

bool equal_but_for_case(std::string_view a, std::string_view b);

}  // namespace veneer

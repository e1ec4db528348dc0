#pragma once

#include <span>

#include "params/type.hpp"
#include "scene/json.hpp"

namespace veneer {

/// The keys that an unknown one may stand for, as a slip or as another renderer's word.
std::vector<std::string_view> keys_meant(std::string_view key, const Declaration& declaration);

// These return the end of a message, beginning with "; ".

std::string hint_for_key(std::string_view key, const Declaration& declaration);
std::string hint_for_type(std::string_view type, std::span<const Declaration* const> types);
/// For a word such as "gold". Empty unless it is a preset of one of the types.
std::string hint_for_preset(std::string_view name, std::span<const Declaration* const> types);

/// For a word that is not among one type's presets.
std::string hint_for_missing_preset(std::string_view name);
/// For text that stands where a number should.
std::string hint_for_number(const Node& node);
/// Empty unless a comma stands between two digits.
std::string_view hint_for_decimal_comma(const Node& node);

/// A scene with more names than this was generated, and checking their spelling would be slow.
inline constexpr std::size_t most_names_to_compare = 2000;

std::string name_is_taken(std::string_view name, const Span& first);
/// "a" → "b" → "a", where `name` is among those that are being read.
std::string cycle_in(std::span<const std::string_view> being_read, std::string_view name);

/// "a", "b" or "c"
std::string quoted_list(std::span<const std::string_view> words,
                        std::string_view conjunction = "or");

bool equal_but_for_case(std::string_view a, std::string_view b);

}  // namespace veneer

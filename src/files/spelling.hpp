#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace veneer {

/// The place in `known` of the word that was most likely meant, if any is close.
std::optional<std::size_t> nearest_spelling(std::string_view word,
                                            std::span<const std::string> known);

/// The end of a message about an unknown word: `; did you mean "octaves"?` if one of the known
/// words is a likely slip away, and otherwise nothing.
std::string did_you_mean(std::string_view word, std::span<const std::string> known);

}  // namespace veneer

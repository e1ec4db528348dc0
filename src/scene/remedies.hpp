#pragma once

#include <string_view>

namespace veneer {

// What to write in place of a word that people expect, where veneer does that thing in another way
// or not at all. Each returns the end of a message, or nothing.

/// `block` is the name of the type or block that lacks the key, or "object" for any object.
std::string_view remedy_for_key(std::string_view key, std::string_view block);
std::string_view remedy_for_type(std::string_view type);

}  // namespace veneer

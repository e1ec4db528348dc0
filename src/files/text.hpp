#pragma once

#include <string>
#include <string_view>

namespace veneer {

/// Text as editors save it (UTF-8, UTF-16 or Windows-1252, marked or not), as unmarked UTF-8.
/// The result is always valid: what cannot be decoded becomes U+FFFD. Valid UTF-8 is not copied.
std::string to_utf8(std::string bytes);

std::string ascii_lower(std::string_view text);

}  // namespace veneer

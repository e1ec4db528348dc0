#pragma once

#include <string>
#include <string_view>

namespace veneer {

/// Any bytes as text that means only itself in HTML or XML, inside an element or an attribute.
std::string escape_markup(std::string_view text);

std::string to_base64(std::string_view bytes);

}  // namespace veneer

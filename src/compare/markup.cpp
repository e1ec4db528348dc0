#include "compare/markup.hpp"

#include <fmt/core.h>

#include <cstdint>

#include "files/text.hpp"

namespace veneer {

std::string escape_markup(std::string_view text) {
  // XML has no way at all to write control characters, U+FFFE or U+FFFF.
  constexpr std::string_view replacement = "\uFFFD";
  std::string escaped;
  for (const char character : to_utf8(std::string(text))) {
    if (std::string_view("<>&\"'\n\r\t").find(character) != std::string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(character));
    } else if (static_cast<unsigned char>(character) < ' ') {
      escaped += replacement;
    } else {
      escaped += character;
    }
    if (escaped.ends_with("\xef\xbf\xbe") || escaped.ends_with("\xef\xbf\xbf")) {
      escaped.replace(escaped.size() - 3, 3, replacement);
    }
  }
  return escaped;
}

std::string to_base64(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t start = 0; start < bytes.size(); start += 3) {
    const std::string_view group = bytes.substr(start, 3);
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < group.size(); ++i) {
      bits |= static_cast<unsigned char>(group[i]) << (16 - 8 * i);
    }
    for (std::size_t i = 0; i < 4; ++i) {
      text += i <= group.size() ? digits[bits >> (18 - 6 * i) & 63] : '=';
    }
  }
  return text;
}

}  // namespace veneer

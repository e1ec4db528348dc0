#include "mesh/gltf/uri.hpp"

#include <charconv>

namespace veneer::gltf {
namespace {

std::string decode_base64(std::string_view text, const Property& uri) {
  static const auto values = [] {
    constexpr std::string_view digits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::array<int, 256> table{};
    table.fill(-1);
    for (int value = 0; const unsigned char digit : digits) table[digit] = value++;
    table['-'] = table['+'];
    table['_'] = table['/'];
    return table;
  }();
  std::string bytes;
  bytes.reserve(text.size() / 4 * 3);
  unsigned held = 0;
  int bits = 0;
  for (const unsigned char digit : text) {
    if (digit == '=' || digit <= ' ') continue;
    if (values[digit] < 0) throw uri.error("holds something that is not base64");
    held = held << 6 | values[digit];
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    bytes += static_cast<char>(held >> bits);
  }
  return bytes;
}

}  // namespace

std::string decode_uri(std::string_view uri) {
  std::string name;
  for (std::size_t i = 0; i < uri.size(); ++i) {
    unsigned char code = 0;
    const std::string_view digits = uri.substr(i + 1, 2);
    const bool is_escape =
        uri[i] == '%' && digits.size() == 2 &&
        std::from_chars(digits.begin(), digits.end(), code, 16).ptr == digits.end();
    name += is_escape ? static_cast<char>(code) : uri[i];
    if (is_escape) i += digits.size();
  }
  return name;
}

std::optional<std::string> embedded_data(const Property& uri) {
  const std::string_view text = uri.text();
  if (!text.starts_with("data:")) return std::nullopt;
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos) throw uri.error("has no comma before its data");
  const std::string_view data = text.substr(comma + 1);
  if (!text.substr(0, comma).ends_with(";base64")) return decode_uri(data);
  return data.find('%') == std::string_view::npos ? decode_base64(data, uri)
                                                  : decode_base64(decode_uri(data), uri);
}

}  // namespace veneer::gltf

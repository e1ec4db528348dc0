#include "image/netpbm_mistakes.hpp"

#include <bit>
#include <string_view>

#include "image/netpbm_text.hpp"

namespace veneer {
namespace {

/// Whether `accept` takes every byte that is left. Real pixels fail within a few.
template <class Accept>
bool all_bytes_left(std::streambuf& file, Accept accept) {
  const auto start = file.pubseekoff(0, std::ios::cur, std::ios::in);
  int byte = file.sbumpc();
  while (byte >= 0 && accept(byte)) byte = file.sbumpc();
  file.pubseekpos(start, std::ios::in);
  return byte < 0;
}

}  // namespace

bool holds_written_numbers(std::streambuf& file, std::int64_t count, bool is_bitmap) {
  bool is_in_word = false;
  const bool is_text = all_bytes_left(file, [&](int byte) {
    const bool is_space = is_netpbm_space(byte);
    if (!is_space && (is_bitmap || !is_in_word)) --count;
    is_in_word = !is_space;
    return is_space || is_decimal_digit(byte) ||
           std::string_view(".+-e").find(static_cast<char>(byte)) != std::string_view::npos;
  });
  return is_text && count <= 0;
}

bool holds_bytes_as_utf8(std::streambuf& file, std::int64_t length) {
  std::int64_t characters = 0;
  std::int64_t line_ends = 0;
  std::uint32_t last_three = 0;
  int awaited = 0;
  bool is_lengthened = false;
  bool has_replacement = false;
  const bool is_utf8 = all_bytes_left(file, [&](int byte) {
    const int ones = std::countl_one(static_cast<unsigned char>(byte));
    last_three = (last_three << 8 | byte) & 0xffffff;
    has_replacement |= last_three == 0xefbfbd;
    if (awaited > 0) {
      --awaited;
      return ones == 1;
    }
    is_lengthened |= ones > 1 && characters < length;
    awaited = ones > 1 ? ones - 1 : 0;
    ++characters;
    if (byte == '\n') ++line_ends;
    return ones != 1 && ones <= 4;
  });
  // Each line may have gained a CR, and the last an LF too. U+FFFD may stand for several bytes.
  return is_utf8 && is_lengthened && characters <= length + line_ends + 1 &&
         (characters >= length || has_replacement);
}

}  // namespace veneer

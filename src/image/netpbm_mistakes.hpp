#pragma once

// Signs that what follows a binary Netpbm header is not binary pixels. Each function looks at the
// rest of the file, and leaves its position as it was.

#include <cstdint>
#include <streambuf>

namespace veneer {

/// Whether it is only numbers written out, at least `count` of them. In a bitmap each digit is one.
bool holds_written_numbers(std::streambuf& file, std::int64_t count, bool is_bitmap);

/// Whether it is `length` bytes that were taken for characters and saved as UTF-8.
bool holds_bytes_as_utf8(std::streambuf& file, std::int64_t length);

}  // namespace veneer

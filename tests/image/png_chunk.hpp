#pragma once

#include <zlib.h>

#include "image/made_files.hpp"

namespace veneer::test {

/// Adds the length and the checksum. The type is the first four bytes.
inline std::string png_chunk(const std::string& type_and_data) {
  const uLong sum =
      crc32_z(0, reinterpret_cast<const Bytef*>(type_and_data.data()), type_and_data.size());
  return high_first(std::ssize(type_and_data) - 4) + type_and_data +
         high_first(static_cast<std::int64_t>(sum));
}

}  // namespace veneer::test

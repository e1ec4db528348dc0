#include "image/tiff_depth.hpp"

#include <cstdint>
#include <ios>

#include "files/error.hpp"

namespace veneer {

void check_tiff_gives_depth(std::streambuf& file) {
  file.pubseekpos(0, std::ios::in);
  const bool big_endian = file.sgetc() == 'M';
  // Negative past the end of the file, which the reader itself reports.
  const auto number = [&](std::int64_t offset, int length) -> std::int64_t {
    if (file.pubseekpos(offset, std::ios::in) != offset) return -1;
    std::int64_t value = 0;
    for (int i = 0; i < length; ++i) {
      const std::int64_t byte = file.sbumpc();
      if (byte < 0) return -1;
      value |= byte << 8 * (big_endian ? length - 1 - i : i);
    }
    return value;
  };
  constexpr int classic_tiff = 42;
  constexpr int depth_tag = 258;
  const std::int64_t directory = number(4, 4);
  const std::int64_t entries = number(directory, 2);
  if (number(2, 2) != classic_tiff || directory < 8 || entries <= 0) return;
  for (std::int64_t i = 0; i < entries; ++i) {
    const std::int64_t tag = number(directory + 2 + 12 * i, 2);
    if (tag == depth_tag || tag < 0) return;
  }
  throw Error(
      "it is a 1-bit TIFF with no BitsPerSample tag, which cannot be read; save it as grey");
}

}  // namespace veneer

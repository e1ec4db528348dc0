// Any bytes are either refused with an Error, or give a picture whose values are from 0 to 1.
// docs/testing.md says how to run it.

#include <algorithm>
#include <sstream>

#include "files/error.hpp"
#include "image/netpbm.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): this is libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::stringbuf file(std::string(data, data + size), std::ios::in);
  try {
    const veneer::Image picture = veneer::read_netpbm(file);
    if (!std::ranges::all_of(picture.reals(), [](float value) { return value >= 0 && value <= 1; }))
      std::abort();
  } catch (const veneer::Error&) {  // anything else thrown is a finding
  }
  return 0;
}

#pragma once

// ICC profiles, written out from their specification.

#include <zlib.h>

#include <cmath>

#include "image/made_files.hpp"
#include "image/png.hpp"
#include "image/png_chunk.hpp"

namespace veneer::test {

using namespace std::string_literals;

inline std::string icc_numbers(const std::string& type, const std::vector<double>& numbers) {
  std::string bytes = type;
  for (const double number : numbers) bytes += high_first(std::lround(number * 65536));
  return bytes;
}

inline std::string icc_xyz(const std::vector<double>& xyz) {
  return icc_numbers("XYZ \0\0\0\0"s, xyz);
}

inline std::string icc_gamma(double gamma) { return icc_numbers("para\0\0\0\0\0\0\0\0"s, {gamma}); }

inline std::string icc_srgb_curve() {
  return icc_numbers("para\0\0\0\0\0\3\0\0"s, {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045});
}

inline std::string icc_profile(const std::string& space,
                               std::vector<std::array<std::string, 2>> tags) {
  const std::vector d50{0.9642, 1.0, 0.8249};
  tags.push_back({"wtpt", icc_xyz(d50)});
  const std::int64_t start = 132 + 12 * std::ssize(tags);
  std::string table = high_first(std::ssize(tags));
  std::string data;
  for (const auto& [name, value] : tags) {
    table += name + high_first(start + std::ssize(data)) + high_first(std::ssize(value));
    data += value;
  }
  std::string header = high_first(start + std::ssize(data)) + "none\4\0\0\0mntr"s + space + "XYZ " +
                       std::string(12, '\0') + "acsp" + std::string(28, '\0') +
                       icc_numbers("", d50);
  header.resize(128);
  return header + table + data;
}

/// The primaries are adapted to D50, as a profile holds them.
inline std::string rgb_profile(const std::array<std::vector<double>, 3>& primaries,
                               const std::string& curve) {
  return icc_profile("RGB ", {{"rXYZ", icc_xyz(primaries[0])},
                              {"gXYZ", icc_xyz(primaries[1])},
                              {"bXYZ", icc_xyz(primaries[2])},
                              {"rTRC", curve},
                              {"gTRC", curve},
                              {"bTRC", curve}});
}

inline std::string display_p3() {
  return rgb_profile(
      {{{0.51512, 0.24120, -0.00105}, {0.29198, 0.69225, 0.04189}, {0.15710, 0.06657, 0.78407}}},
      icc_srgb_curve());
}

inline std::string png_with_profile(const Image& image, const std::string& profile) {
  // Stored, since libpng refuses a chunk that is too short.
  std::vector<Bytef> packed(compressBound(profile.size()));
  uLongf size = packed.size();
  compress2(packed.data(), &size, reinterpret_cast<const Bytef*>(profile.data()), profile.size(),
            0);
  const std::string chunk = "iCCPname\0\0"s + std::string(packed.data(), packed.data() + size);
  return encode_png(image).insert(33, png_chunk(chunk));
}

}  // namespace veneer::test

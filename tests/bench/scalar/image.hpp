#pragma once

// Pictures, and colour PFM files in little-endian order, whose rows run from the bottom up.

#include <vector>

#include "open.hpp"
#include "vec3.hpp"

namespace scalar {

struct Image {
  int width = 0;
  int height = 0;
  std::vector<Color> pixels = std::vector<Color>(static_cast<std::size_t>(width) * height);

  /// Row 0 is the bottom one.
  Color& at(int x, int y) { return pixels[y * width + x]; }
  Color at(int x, int y) const { return pixels[y * width + x]; }

  std::streamsize bytes() const { return std::ssize(pixels) * std::streamsize{sizeof(Color)}; }
};

inline Image read_pfm(const std::string& filename) {
  std::ifstream file = open_to_read(filename);
  std::string magic;
  int width = 0;
  int height = 0;
  float scale = 0;
  (file >> magic >> width >> height >> scale).ignore();
  if (magic != "PF" || width <= 0 || height <= 0 || scale >= 0)
    throw std::runtime_error(filename + " is not a little-endian colour PFM");
  Image image{width, height};
  if (!file.read(reinterpret_cast<char*>(image.pixels.data()), image.bytes()))
    throw std::runtime_error(filename + " is cut short");
  return image;
}

inline void write_pfm(const std::string& filename, const Image& image) {
  std::ofstream file(filename, std::ios::binary);
  file << "PF\n" << image.width << ' ' << image.height << "\n-1\n";
  if (!file.write(reinterpret_cast<const char*>(image.pixels.data()), image.bytes()).flush())
    throw std::runtime_error("cannot write " + filename);
}

}  // namespace scalar

#include "image/netpbm.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstring>

#include "files/error.hpp"
#include "image/convert.hpp"

namespace veneer {
namespace {

constexpr int end_of_file = std::streambuf::traits_type::eof();

/// The next character, with a comment read as the line ending that closes it.
int next_character(std::streambuf& file) {
  int character = file.sbumpc();
  if (character != '#') return character;
  while (character != '\n' && character != '\r' && character != end_of_file) {
    character = file.sbumpc();
  }
  return character;
}

/// Reads a number and the one character that ends it.
int read_whole_number(std::streambuf& file, std::string_view what) {
  int character = next_character(file);
  while (std::isspace(character) != 0) character = next_character(file);
  if (character == end_of_file) throw Error("the file is cut short");
  int number = 0;
  for (; character != end_of_file && std::isspace(character) == 0;
       character = next_character(file)) {
    if (std::isdigit(character) == 0) throw Error("{} is not a whole number from 0 up", what);
    if (number >= 100'000'000) throw Error("{} is too large", what);
    number = 10 * number + (character - '0');
  }
  return number;
}

/// The rows of a PPM or PGM file.
class NetpbmRows {
 public:
  NetpbmRows(std::streambuf& file, bool ascii, std::size_t length, int maximum)
      : file_(file), ascii_(ascii), samples_(length), bytes_(maximum > 255 ? 2 * length : length) {}

  const std::vector<int>& next() {
    if (ascii_) {
      for (int& sample : samples_) sample = read_whole_number(file_, "a pixel's value");
      return samples_;
    }
    if (file_.sgetn(reinterpret_cast<char*>(bytes_.data()), std::ssize(bytes_)) !=
        std::ssize(bytes_)) {
      throw Error("the file is cut short");
    }
    if (bytes_.size() == samples_.size()) {
      std::copy(bytes_.begin(), bytes_.end(), samples_.begin());
    } else {
      for (std::size_t i = 0; i < samples_.size(); ++i) {
        samples_[i] = bytes_[2 * i] << 8 | bytes_[2 * i + 1];
      }
    }
    return samples_;
  }

 private:
  std::streambuf& file_;
  bool ascii_;
  std::vector<int> samples_;
  std::vector<unsigned char> bytes_;
};

void store_netpbm_row(const std::vector<int>& samples, int maximum, Image& image, int y) {
  const std::size_t channels = samples.size() / image.width();
  const std::size_t step = channels == 3 ? 1 : 0;  // grey is the same sample three times
  const std::size_t row = image.index(0, y);
  for (int x = 0; x < image.width(); ++x) {
    const int red = samples[x * channels];
    const int green = samples[x * channels + step];
    const int blue = samples[x * channels + 2 * step];
    if (const int largest = std::max({red, green, blue}); largest > maximum) {
      throw Error("pixel ({}, {}) holds {}, but the header gives {} as the largest value", x, y,
                  largest, maximum);
    }
    if (maximum == 255) {
      image.words()[row + x] = 0xff000000 | blue << 16 | green << 8 | red;
    } else {
      const auto scaled = [&](int sample) {
        return static_cast<float>(sample) / static_cast<float>(maximum);
      };
      image.set_pixel(x, y, {scaled(red), scaled(green), scaled(blue), 1});
    }
  }
}

}  // namespace

Image read_netpbm(std::streambuf& file) {
  const int kind = file.snextc() - '0';  // after the P
  file.sbumpc();
  const int width = read_whole_number(file, "the width");
  const int height = read_whole_number(file, "the height");
  const int maximum = read_whole_number(file, "the largest value");
  if (maximum < 1 || maximum > 65535) {
    throw Error("the largest value is {}, and must be from 1 to 65535", maximum);
  }
  Image image(width, height, maximum > 255 ? Depth::real : Depth::byte, Encoding::srgb);
  const std::size_t channels = kind == 3 || kind == 6 ? 3 : 1;
  NetpbmRows rows(file, kind <= 3, channels * width, maximum);
  for (int y = 0; y < height; ++y) store_netpbm_row(rows.next(), maximum, image, y);
  return image;
}

void write_ppm(OutputFile& file, const Image& image) {
  file.write(fmt::format("P6\n{} {}\n255\n", image.width(), image.height()));
  constexpr std::size_t piece_pixels = 1 << 16;  // stays in the cache
  std::string piece(3 * piece_pixels + 1, '\0');
  for (auto words = image.words(); !words.empty();) {
    const std::size_t count = std::min(words.size(), piece_pixels);
    // Whole words are quicker to copy, and the next one overwrites the alpha.
    char* const packed = piece.data();
    for (std::size_t i = 0; i < count; ++i) std::memcpy(packed + 3 * i, &words[i], 4);
    file.write({packed, 3 * count});
    words = words.subspan(count);
  }
}

void write_pgm(OutputFile& file, const Image& image) {
  std::string bytes = fmt::format("P5\n{} {}\n255\n", image.width(), image.height());
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const float grey = luminance(linear_pixel(image, x, y, image.encoding()));
      const float stored = recode({grey}, Encoding::linear, image.encoding())[0];
      bytes += static_cast<char>(std::lrint(stored * 255));
    }
  }
  file.write(bytes);
}

void write_pfm(OutputFile& file, const Image& image) {
  // A negative scale means little-endian, and rows run from the bottom.
  file.write(fmt::format("PF\n{} {}\n-1.0\n", image.width(), image.height()));
  for (int y = image.height() - 1; y >= 0; --y) {
    std::string row;
    for (int x = 0; x < image.width(); ++x) {
      row.append(reinterpret_cast<const char*>(image.pixel(x, y).data()), 3 * sizeof(float));
    }
    file.write(row);
  }
}

}  // namespace veneer

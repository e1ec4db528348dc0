#include "image/png_data.hpp"

#include <tbb/parallel_for.h>
#include <zlib.h>

#include <cstring>

#include "files/error.hpp"

// One filter and run lengths: several times faster than libpng's defaults, for slightly larger
// files. Runs look back only one byte, so little is lost by compressing strips apart.

namespace veneer {
namespace {

/// A piece of a bare deflate stream.
class Deflater {
 public:
  explicit Deflater(std::size_t total) {
    if (deflateInit2(&stream_, Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, 8, Z_RLE) != Z_OK) {
      throw std::bad_alloc();
    }
    constexpr std::size_t for_the_flush = 16;
    packed_.resize(deflateBound(&stream_, total) + for_the_flush);
    stream_.next_out = packed_.data();
    stream_.avail_out = static_cast<uInt>(packed_.size());
  }
  Deflater(const Deflater&) = delete;
  Deflater& operator=(const Deflater&) = delete;
  ~Deflater() { deflateEnd(&stream_); }

  void add(std::span<unsigned char> bytes, int flush = Z_NO_FLUSH) {
    stream_.next_in = bytes.data();
    stream_.avail_in = static_cast<uInt>(bytes.size());
    if (deflate(&stream_, flush) < 0 || stream_.avail_out == 0) {
      throw Error("zlib cannot compress the picture");
    }
  }

  /// Ends on a whole byte, so that another piece can follow unless this `is_last`.
  PngBytes finish(bool is_last) {
    add({}, is_last ? Z_FINISH : Z_SYNC_FLUSH);
    return {packed_.data(), stream_.next_out};
  }

 private:
  z_stream stream_{};
  PngBytes packed_;
};

/// PNG's filter 1, Sub: each byte less that of the pixel before. `row` needs a byte to spare.
void filter_row(std::span<const std::uint32_t> pixels, std::size_t channels, unsigned char* row) {
  *row++ = 1;
  std::uint32_t before = 0;
  for (const std::uint32_t pixel : pixels) {
    // Four subtractions at once. Setting the top bits stops a borrow, and the XOR puts them right.
    constexpr std::uint32_t tops = 0x80808080;
    const std::uint32_t change = ((pixel | tops) - (before & ~tops)) ^ ((pixel ^ ~before) & tops);
    std::memcpy(row, &change, sizeof(change));
    row += channels;
    before = pixel;
  }
}

struct Strip {
  PngBytes packed;
  uLong checksum = 1;  ///< Adler-32 of its filtered rows
  std::size_t size = 0;
};

std::size_t channels_of(const Image& image) { return image.has_alpha() ? 4 : 3; }

Strip compress_strip(const Image& image, int top, int bottom) {
  const std::size_t row_size = 1 + channels_of(image) * image.width();
  Strip strip{.size = row_size * (bottom - top)};
  Deflater deflater(strip.size);
  PngBytes row(row_size + 1);
  for (int y = top; y < bottom; ++y) {
    filter_row(image.words().subspan(image.index(0, y), image.width()), channels_of(image),
               row.data());
    strip.checksum = adler32(strip.checksum, row.data(), static_cast<uInt>(row_size));
    deflater.add({row.data(), row_size});
  }
  strip.packed = deflater.finish(bottom == image.height());
  return strip;
}

}  // namespace

std::vector<PngBytes> compress_png_data(const Image& image) {
  constexpr int strip_pixels = 1 << 15;
  const int rows = std::max(strip_pixels / image.width(), 1);
  std::vector<Strip> strips((image.height() + rows - 1) / rows);
  tbb::parallel_for(0, static_cast<int>(strips.size()), [&](int strip) {
    strips[strip] =
        compress_strip(image, strip * rows, std::min((strip + 1) * rows, image.height()));
  });

  std::vector<PngBytes> pieces;
  uLong checksum = 1;
  for (Strip& strip : strips) {
    checksum = adler32_combine(checksum, strip.checksum, static_cast<z_off_t>(strip.size));
    pieces.push_back(std::move(strip.packed));
  }
  // RFC 1950: deflate with a 32 KB window, at the fastest level; the checksum is big-endian.
  pieces.front().insert(pieces.front().begin(), {0x78, 0x01});
  for (const int shift : {24, 16, 8, 0}) {
    pieces.back().push_back(static_cast<unsigned char>(checksum >> shift));
  }
  return pieces;
}

}  // namespace veneer

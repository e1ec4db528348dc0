#include "image/png.hpp"

#include <png.h>

#include "files/error.hpp"
#include "image/orientation.hpp"
#include "image/png_data.hpp"

namespace veneer {
namespace {

// libpng's error function must not return. Throwing, unlike longjmp, runs our destructors.
[[noreturn]] void throw_png_error(png_structp /*png*/, png_const_charp message) {
  throw Error("the PNG data is not valid ({})", message);
}

void ignore_png_warning(png_structp /*png*/, png_const_charp /*message*/) {}

struct PngReader {
  png_structp png =
      png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, throw_png_error, ignore_png_warning);
  png_infop info = png_create_info_struct(png);
  ~PngReader() { png_destroy_read_struct(&png, &info, nullptr); }
};

struct PngWriter {
  png_structp png =
      png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, throw_png_error, ignore_png_warning);
  png_infop info = png_create_info_struct(png);
  ~PngWriter() { png_destroy_write_struct(&png, &info); }
};

void take_png_bytes(png_structp png, png_bytep bytes, std::size_t count) {
  auto& file = *static_cast<std::streambuf*>(png_get_io_ptr(png));
  const auto wanted = static_cast<std::streamsize>(count);
  if (file.sgetn(reinterpret_cast<char*>(bytes), wanted) != wanted) {
    throw Error("the file is cut short");
  }
}

void append_png_bytes(png_structp png, png_bytep bytes, std::size_t count) {
  static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<char*>(bytes), count);
}

/// Turns the big-endian 16-bit samples at the start of a row into floats. It works backwards, so
/// that each is read before it is overwritten.
void widen_in_place(std::span<float> row) {
  const auto* samples = reinterpret_cast<const unsigned char*>(row.data());
  for (std::size_t i = row.size(); i-- > 0;) {
    row[i] = static_cast<float>(samples[2 * i] << 8 | samples[2 * i + 1]) / 65535;
  }
}

std::string png_profile(const PngReader& reader) {
  png_charp name = nullptr;
  int compression = 0;
  png_bytep bytes = nullptr;
  png_uint_32 size = 0;
  if (png_get_iCCP(reader.png, reader.info, &name, &compression, &bytes, &size) == 0) return {};
  return {bytes, bytes + size};
}

}  // namespace

Image read_png(std::streambuf& file) {
  const PngReader reader;
  const auto& [png, info] = reader;
  if (info == nullptr) throw std::bad_alloc();
  png_set_read_fn(png, &file, take_png_bytes);
  png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);  // Image's limits explain themselves
  png_read_info(png, info);

  const bool has_alpha = (png_get_color_type(png, info) & PNG_COLOR_MASK_ALPHA) != 0 ||
                         png_get_valid(png, info, PNG_INFO_tRNS) != 0;
  Image image(static_cast<int>(png_get_image_width(png, info)),
              static_cast<int>(png_get_image_height(png, info)),
              png_get_bit_depth(png, info) > 8 ? Depth::real : Depth::byte, Encoding::srgb,
              has_alpha);
  image.set_profile(png_profile(reader));

  png_set_expand(png);
  png_set_gray_to_rgb(png);
  png_set_filler(png, 0xffff, PNG_FILLER_AFTER);
  const int passes = png_set_interlace_handling(png);
  png_read_update_info(png, info);
  const std::size_t row_bytes = image.bytes().size() / image.height();
  for (int pass = 0; pass < passes; ++pass) {
    for (int y = 0; y < image.height(); ++y) {
      png_read_row(png, &image.bytes()[y * row_bytes], nullptr);
    }
  }
  png_read_end(png, info);
  if (image.depth() == Depth::real) {
    for (int y = 0; y < image.height(); ++y) {
      widen_in_place(image.reals().subspan(4 * image.index(0, y), row_bytes / sizeof(float)));
    }
  }

  png_uint_32 exif_size = 0;
  png_bytep exif = nullptr;
  png_get_eXIf_1(png, info, &exif_size, &exif);
  return turn_upright(std::move(image), exif_orientation({exif, exif_size}));
}

std::string encode_png(const Image& image, const Metadata& metadata) {
  const PngWriter writer;
  const auto& [png, info] = writer;
  if (info == nullptr) throw std::bad_alloc();
  std::string file;
  png_set_write_fn(png, &file, append_png_bytes, [](png_structp /*png*/) {});
  png_set_IHDR(png, info, image.width(), image.height(), 8,
               image.has_alpha() ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  for (auto [key, value] : metadata) {
    const png_text text{
        .compression = PNG_TEXT_COMPRESSION_NONE, .key = key.data(), .text = value.data()};
    png_set_text(png, info, &text, 1);
  }
  png_write_info(png, info);

  // libpng would compress on one thread.
  for (const PngBytes& piece : compress_png_data(image)) {
    png_write_chunk(png, reinterpret_cast<png_const_bytep>("IDAT"), piece.data(), piece.size());
  }
  png_write_chunk(png, reinterpret_cast<png_const_bytep>("IEND"), nullptr, 0);
  return file;
}

}  // namespace veneer

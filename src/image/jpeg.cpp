#include "image/jpeg.hpp"

#include <algorithm>
#include <array>
#include <cstdio>  // jpeglib.h needs it first

#include <jpeglib.h>

#include "files/error.hpp"

namespace veneer {
namespace {

constexpr int jpeg_quality = 95;

/// A compressor that throws Error, and writes to a string.
class JpegWriter : public jpeg_compress_struct {
 public:
  JpegWriter() : jpeg_compress_struct() {
    err = jpeg_std_error(&errors_);
    errors_.error_exit = [](j_common_ptr self) {
      std::array<char, JMSG_LENGTH_MAX> cause{};
      self->err->format_message(self, cause.data());
      throw Error("{}", cause.data());
    };
    jpeg_create_compress(this);
    dest = &destination_;
    destination_.init_destination = [](j_compress_ptr self) { of(self).add_room(); };
    destination_.empty_output_buffer = [](j_compress_ptr self) -> boolean {
      of(self).add_room();
      return TRUE;
    };
    destination_.term_destination = [](j_compress_ptr self) {
      of(self).bytes.resize(of(self).bytes.size() - self->dest->free_in_buffer);
    };
  }
  JpegWriter(const JpegWriter&) = delete;
  JpegWriter& operator=(const JpegWriter&) = delete;
  ~JpegWriter() { jpeg_destroy_compress(this); }

  std::string bytes;

 private:
  static JpegWriter& of(j_compress_ptr self) { return *static_cast<JpegWriter*>(self); }

  void add_room() {
    constexpr std::size_t more = 1 << 16;
    bytes.resize(bytes.size() + more);
    destination_.next_output_byte = reinterpret_cast<JOCTET*>(&bytes[bytes.size() - more]);
    destination_.free_in_buffer = more;
  }

  jpeg_error_mgr errors_{};
  jpeg_destination_mgr destination_{};
};

}  // namespace

void check_jpeg_size(std::streambuf& file) {
  const auto next_pair = [&] {
    const int high = file.sbumpc();
    return high * 256 + file.sbumpc();
  };
  // After the signature come segments: 0xff, a kind, and a length that counts itself.
  for (file.pubseekpos(2); file.sbumpc() == 0xff;) {
    if (file.sgetc() == 0xff) continue;  // padding
    const int kind = file.sbumpc();
    const int length = next_pair();
    if (kind == 0xc2 || kind == 0xca) {
      file.sbumpc();  // bits a sample
      const int height = next_pair();
      return Image::check_size(next_pair(), height, Depth::byte);
    }
    if (length < 2) return;
    file.pubseekoff(length - 2, std::ios::cur, std::ios::in);
  }
}

std::string encode_jpeg(const Image& image, const Metadata& metadata) {
  JpegWriter writer;
  writer.image_width = image.width();
  writer.image_height = image.height();
  writer.input_components = 4;
  writer.in_color_space = JCS_EXT_RGBX;
  jpeg_set_defaults(&writer);
  jpeg_set_quality(&writer, jpeg_quality, TRUE);
  // Colour at the full resolution keeps coloured edges sharp.
  writer.comp_info[0].h_samp_factor = writer.comp_info[0].v_samp_factor = 1;

  jpeg_start_compress(&writer, TRUE);
  if (const std::string comment = in_one_line(metadata); !comment.empty()) {
    jpeg_write_marker(&writer, JPEG_COM, reinterpret_cast<const JOCTET*>(comment.data()),
                      static_cast<unsigned>(comment.size()));
  }
  std::vector<std::uint32_t> words(image.width());  // libjpeg takes no row that is const
  auto* row = reinterpret_cast<JSAMPLE*>(words.data());
  for (int y = 0; y < image.height(); ++y) {
    std::copy_n(&image.words()[image.index(0, y)], words.size(), words.begin());
    jpeg_write_scanlines(&writer, &row, 1);
  }
  jpeg_finish_compress(&writer);
  return std::move(writer.bytes);
}

}  // namespace veneer

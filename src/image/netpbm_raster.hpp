#pragma once

#include <cstdint>
#include <span>
#include <streambuf>

namespace veneer {

/// The bytes from the current position to the end.
std::int64_t bytes_left(std::streambuf& file);

/// The binary pixels of a Netpbm file. The format ends its header with one character, but Windows
/// ends a line with CR LF, and in text mode puts a CR before each LF among the pixels too.
class NetpbmRaster {
 public:
  /// `file` stands after the header's last character, and the pixels should take `length` bytes.
  NetpbmRaster(std::streambuf& file, std::int64_t length);

  /// How many bytes follow the pixels. Negative if the file is cut short.
  std::int64_t spare_bytes() const { return spare_bytes_; }

  /// Throws Error at the end of the file.
  void read(std::span<unsigned char> bytes);

 private:
  void allow_for_windows(std::int64_t length);
  void skip_extra_space();

  std::streambuf& file_;
  std::int64_t spare_bytes_;
  bool is_text_mode_ = false;
};

}  // namespace veneer

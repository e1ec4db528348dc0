#pragma once

#include <memory>

#include "files/error.hpp"
#include "image/oiio/library.hpp"

namespace veneer::oiio {

/// `message` is a library's own account, and may be empty.
Error damaged(const std::string& message);

/// Throws the Error that fits what OpenImageIO said when it could not open a file or a part.
[[noreturn]] void refuse_to_open(const std::string& message);

/// An open file: `bytes` if there are any, and otherwise the one called `name`.
class Input {
 public:
  Input(const std::string& format, const std::string& name, std::optional<std::string_view> bytes);

  OIIO::ImageInput& reader() { return *reader_; }

 private:
  OIIO::Filesystem::IOMemReader memory_;
  std::unique_ptr<OIIO::ImageInput> reader_;
};

/// Exif's code, from 1 to 8.
inline int orientation_of(const OIIO::ImageSpec& spec) {
  return spec.get_int_attribute("Orientation", 1);
}

/// For files that store colour times alpha.
void divide_by_alpha(Image& image);

}  // namespace veneer::oiio

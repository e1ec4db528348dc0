#include <array>
#include <future>

#include "files/error.hpp"
#include "files/write.hpp"
#include "image/convert.hpp"
#include "image/exr_writer.hpp"
#include "image/image_file.hpp"
#include "image/jpeg.hpp"
#include "image/netpbm.hpp"
#include "image/other_formats.hpp"
#include "image/png.hpp"

namespace veneer {
namespace {

struct OutputFormat {
  std::string_view extension;
  Depth depth;
  // OpenImageIO writes a format that has neither of these.
  std::string (*encode)(const Image&, const Metadata&) = nullptr;
  void (*write)(OutputFile&, const Image&) = nullptr;
};

std::string encode_exr(const Image& image, const Metadata& metadata) {
  static const auto& writer = load_module<ExrWriter>("openexr");
  return writer.encode(image, metadata);
}

constexpr auto output_formats = std::to_array<OutputFormat>({
    {"png", Depth::byte, encode_png},
    {"ppm", Depth::byte, nullptr, write_ppm},
    {"pgm", Depth::byte, nullptr, write_pgm},
    {"pfm", Depth::real, nullptr, write_pfm},
    {"exr", Depth::real, encode_exr},
    {"hdr", Depth::real},
    {"jpg", Depth::byte, encode_jpeg},
    {"jpeg", Depth::byte, encode_jpeg},
    {"tif", Depth::byte},
    {"tiff", Depth::byte},
    {"tga", Depth::byte},
    {"bmp", Depth::byte},
    {"webp", Depth::byte},
});

const OutputFormat* find_output_format(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  for (const OutputFormat& format : output_formats) {
    if (format.extension == extension) return &format;
  }
  return nullptr;
}

const OutputFormat& output_format(const std::filesystem::path& path) {
  if (const OutputFormat* format = find_output_format(path)) return *format;
  std::string known;
  for (const OutputFormat& format : output_formats) known += fmt::format(" .{}", format.extension);
  throw Error("cannot write \"{}\": the name must end in one of{}", path.string(), known);
}

std::string encoded(const std::filesystem::path& path, const OutputFormat& format,
                    const Image& image, const Metadata& metadata) {
  try {
    if (format.encode != nullptr) return format.encode(image, metadata);
    const auto bytes = other_formats().encode(std::string(format.extension), image, metadata);
    return {bytes.begin(), bytes.end()};
  } catch (const Error& error) {
    throw Error("cannot write \"{}\": {}", path.string(), error.what());
  }
}

void write_stored_values(const std::filesystem::path& path, const OutputFormat& format,
                         const Image& image, const Metadata& metadata) {
  OutputFile file(path);
  if (format.write != nullptr) {
    format.write(file, image);
  } else {
    file.write(encoded(path, format, image, metadata));
  }
  file.commit();
}

}  // namespace

void write_image(const std::filesystem::path& path, const Image& image, const Metadata& metadata) {
  const OutputFormat& format = output_format(path);
  const bool as_stored = image.depth() == format.depth &&
                         (format.depth == Depth::byte || image.encoding() == Encoding::linear);
  if (as_stored) return write_stored_values(path, format, image, metadata);
  const Encoding encoding = format.depth == Depth::byte ? Encoding::srgb : Encoding::linear;
  write_stored_values(path, format, convert(image, format.depth, encoding), metadata);
}

Depth depth_of_format(const std::filesystem::path& path) { return output_format(path).depth; }

bool has_image_extension(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  return find_output_format(path) != nullptr || extension == "pbm" || extension == "pnm";
}

void prepare_to_write_image(const std::filesystem::path& path) {
  const OutputFormat& format = output_format(path);
  check_writable(path);
  if (format.encode != nullptr || format.write != nullptr) return;
  // A thread's own variables are destroyed before any static one, so an early exit waits for the
  // loading to end before it takes the library apart. A failure comes again when we write.
  thread_local std::future<void> loading;
  if (!loading.valid()) loading = std::async(std::launch::async, [] { other_formats(); });
}

}  // namespace veneer

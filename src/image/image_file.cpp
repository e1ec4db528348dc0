#include "image/image_file.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <future>
#include <iterator>
#include <sstream>

#include "files/error.hpp"
#include "files/text.hpp"
#include "files/write.hpp"
#include "image/convert.hpp"
#include "image/exr_writer.hpp"
#include "image/jpeg.hpp"
#include "image/netpbm.hpp"
#include "image/other_formats.hpp"
#include "image/png.hpp"
#include "image/tiff_depth.hpp"

namespace veneer {
namespace {

using namespace std::string_view_literals;

/// How the files of a format begin.
struct Signature {
  std::string_view start;
  std::string_view format;
};

constexpr std::size_t longest_signature = std::max<std::size_t>(4, longest_netpbm_magic);
constexpr auto signatures = std::to_array<Signature>({
    {"\x89PNG", "png"},
    {"PF", "pfm"},
    {"Pf", "pfm"},
    {"#?", "hdr"},
    {"v/1\x01", "exr"},
    {"\xff\xd8", "jpg"},
    {"II*", "tif"},
    {"II+", "tif"},
    {"MM\0"sv, "tif"},
    {"BM", "bmp"},
    {"RIFF", "webp"},
    {"GIF8", "gif"},
    {"8BPS", "psd"},
    {"DDS ", "dds"},
});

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

const OtherFormats& other_formats() {
  static const auto& formats = load_module<OtherFormats>("oiio");
  return formats;
}

/// In lower case, without the dot.
std::string extension_of(const std::filesystem::path& path) {
  return ascii_lower(path.extension().string().erase(0, 1));
}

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

/// Programs often print a comment or an empty line before the magic number.
std::string_view advice_on_start(const std::string& extension) {
  if (extension == "pbm") return "; a PBM must start with P1 or P4, with nothing before it";
  if (extension == "pgm") return "; a PGM must start with P2 or P5, with nothing before it";
  if (extension != "ppm" && extension != "pnm") return "";
  return "; a PPM must start with P3 or P6, with nothing before it";
}

std::string format_of_content(std::streambuf& file, const std::string& name) {
  std::string start(longest_signature, '\0');
  start.resize(file.sgetn(start.data(), longest_signature));
  file.pubseekpos(0);
  if (start.empty()) throw Error("the file is empty");
  if (const auto format = picture_format_of(start)) return std::string(*format);
  // Rarer formats go by name.
  if (has_image_extension(name)) {
    throw Error("it is not a picture in any known format{}", advice_on_start(extension_of(name)));
  }
  return extension_of(name);
}

/// Pictures are streamed, so that a large one is not in memory twice.
std::unique_ptr<std::streambuf> open_picture(const std::string& name,
                                             std::optional<std::string_view> bytes) {
  if (bytes) return std::make_unique<std::stringbuf>(std::string(*bytes), std::ios::in);
  std::error_code ignored;  // opening it gives the same cause
  const auto status = std::filesystem::status(name, ignored);
  if (is_directory(status)) throw Error("it is a folder");
  if (is_other(status)) throw Error("it is not a regular file");
  auto file = std::make_unique<std::filebuf>();
  if (file->open(name, std::ios::in | std::ios::binary) == nullptr) {
    throw Error("{}", std::generic_category().message(errno));
  }
  return file;
}

/// Merely opening a progressive JPEG allocates all of it, so its size is checked beforehand.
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

/// Gives what `read` does, or its Error with the file's name.
template <class Read>
auto naming_the_file(const std::string& name, Read read) {
  try {
    return read();
  } catch (const std::runtime_error& error) {
    throw Error("cannot read \"{}\": {}", name, error.what());
  }
}

Image read_any_format(const std::string& name, std::optional<std::string_view> bytes,
                      const std::string& layer, ClampedValues* clamped = nullptr) {
  const auto file = open_picture(name, bytes);
  const std::string format = format_of_content(*file, name);
  if (format == "exr") return other_formats().read_exr(name, bytes, layer);
  if (!layer.empty()) {
    throw Error("there is no layer \"{}\": the file has no layers, as it is not an EXR", layer);
  }
  if (format == "png") return read_png(*file);
  if (format == "ppm") return read_netpbm(*file, clamped);
  if (format == "webp") {
    return other_formats().decode_webp(std::string(std::istreambuf_iterator(file.get()), {}));
  }
  if (format == "jpg") check_jpeg_size(*file);
  if (format == "tif") check_tiff_gives_depth(*file);
  return other_formats().read(format, name, bytes);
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

Image read_image(const std::filesystem::path& path, const std::string& layer) {
  return naming_the_file(path, [&] { return read_any_format(path, std::nullopt, layer); });
}

Image decode_image(std::string_view bytes, const std::string& name, ClampedValues* clamped) {
  return naming_the_file(name, [&] { return read_any_format(name, bytes, "", clamped); });
}

std::optional<std::string_view> picture_format_of(std::string_view start) {
  if (is_netpbm(start)) return "ppm";
  for (const Signature& signature : signatures) {
    if (start.starts_with(signature.start)) return signature.format;
  }
  // TGA has no signature, but begins with a length, a flag and a kind.
  constexpr std::string_view tga_kinds = "\x01\x02\x03\x09\x0a\x0b";
  if (start.size() > 2 && tga_kinds.find(start[2]) != std::string_view::npos &&
      (start[1] == 0 || start[1] == 1)) {
    return "tga";
  }
  return std::nullopt;
}

std::optional<ExrContents> list_exr_contents(const std::filesystem::path& path) {
  return naming_the_file(path, [&]() -> std::optional<ExrContents> {
    if (format_of_content(*open_picture(path, std::nullopt), path) != "exr") return std::nullopt;
    return other_formats().list_exr_contents(path);
  });
}

Image read_exr_layer(const std::filesystem::path& path, const LayerChannels& layer) {
  return naming_the_file(path, [&] { return other_formats().read_exr_layer(path, layer); });
}

std::vector<ChannelValues> read_exr_channels(const std::filesystem::path& path,
                                             std::span<const int> places) {
  return naming_the_file(path, [&] { return other_formats().read_exr_channels(path, places); });
}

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

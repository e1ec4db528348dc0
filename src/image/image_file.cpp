#include "image/image_file.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <iterator>
#include <sstream>

#include "files/error.hpp"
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

}  // namespace veneer

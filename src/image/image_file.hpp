#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "image/clamped_values.hpp"
#include "image/exr_contents.hpp"
#include "image/image.hpp"

namespace veneer {

using Metadata = std::vector<std::pair<std::string, std::string>>;

/// For a format that has only a description: "key=value; key=value".
inline std::string in_one_line(const Metadata& metadata) {
  std::string line;
  for (const auto& [key, value] : metadata)
    line.append(line.empty() ? "" : "; ").append(key).append("=").append(value);
  return line;
}

/// Reads a picture the way up that a viewer shows it. Integer files are taken as sRGB and float
/// files as linear; those with more than 8 bits become Depth::real. An ICC profile is kept with
/// the picture, and not applied. `layer` names a layer, part or channel of an EXR, in full or by an
/// ending that only one has. Throws Error.
Image read_image(const std::filesystem::path& path, const std::string& layer = {});

/// As read_image, for a picture held inside another file. `name` is for messages. With `clamped`, a
/// Netpbm file's values that are out of range are mended, and not refused.
Image decode_image(std::string_view bytes, const std::string& name,
                   ClampedValues* clamped = nullptr);

/// The usual extension, such as "png", of the pictures that begin with these bytes, if any do.
std::optional<std::string_view> picture_format_of(std::string_view start);

/// Nothing if the file is of another format. Throws Error.
std::optional<ExrContents> list_exr_contents(const std::filesystem::path& path);

/// These two take places in the channels of list_exr_contents, and throw Error.
Image read_exr_layer(const std::filesystem::path& path, const LayerChannels& layer);
std::vector<ChannelValues> read_exr_channels(const std::filesystem::path& path,
                                             std::span<const int> places);

/// Writes the whole file or nothing, in the format that the extension names. Values are converted
/// to what the format holds: linear floats, or sRGB bytes. Bytes go to a byte format as they are.
void write_image(const std::filesystem::path& path, const Image& image,
                 const Metadata& metadata = {});

/// The depth that a file of this name holds. Throws Error for an unknown extension.
Depth depth_of_format(const std::filesystem::path& path);

/// Whether the name ends like one of the formats that write_image knows, or like any Netpbm file.
bool has_image_extension(const std::filesystem::path& path);

/// Throws the Error that write_image would for this name or folder, so that it comes before the
/// work. If the format needs OpenImageIO, starts loading that in the background.
void prepare_to_write_image(const std::filesystem::path& path);

}  // namespace veneer

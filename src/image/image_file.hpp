#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "image/image.hpp"

namespace veneer {

using Metadata = std::vector<std::pair<std::string, std::string>>;

/// Reads a picture the way up that a viewer shows it. Integer files are taken as sRGB and float
/// files as linear; those with more than 8 bits become Depth::real. Throws Error.
Image read_image(const std::filesystem::path& path);

/// As read_image, for a picture held inside another file. `name` is for messages.
Image decode_image(std::string_view bytes, const std::string& name);

/// Writes the whole file or nothing, in the format that the extension names. Values are converted
/// to what the format holds: linear floats, or sRGB bytes. Bytes go to a byte format as they are.
void write_image(const std::filesystem::path& path, const Image& image,
                 const Metadata& metadata = {});

/// The depth that a file of this name holds. Throws Error for an unknown extension.
Depth depth_of_format(const std::filesystem::path& path);

/// Whether the name ends like one of the formats that write_image knows.
bool has_image_extension(const std::filesystem::path& path);

/// Throws the Error that write_image would for this name or folder, so that it comes before the
/// work. If the format needs OpenImageIO, starts loading that in the background.
void prepare_to_write_image(const std::filesystem::path& path);

}  // namespace veneer

#pragma once

// Picture files put together byte by byte, so that no test rests on the library that reads them.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace veneer::test {

inline std::string low_first(std::int64_t value, int length = 4) {
  std::string bytes;
  for (int i = 0; i < length; ++i) bytes += static_cast<char>(value >> 8 * i);
  return bytes;
}

inline std::string high_first(std::int64_t value, int length = 4) {
  const std::string bytes = low_first(value, length);
  return {bytes.rbegin(), bytes.rend()};
}

/// A TIFF of one pixel with 8-bit samples. `changes` gives other tags, or with -1 takes one away.
inline std::string tiff_file(int photometric, const std::string& samples,
                             const std::string& profile = "",
                             const std::map<int, int>& changes = {}) {
  const auto entry = [](int tag, std::int64_t value, int type = 4, std::int64_t count = 1) {
    return low_first(tag, 2) + low_first(type, 2) + low_first(count) + low_first(value);
  };
  std::string data = samples + profile;
  std::map<int, std::string> tags{{256, entry(256, 1)},
                                  {257, entry(257, 1)},
                                  {258, entry(258, 8, 3)},
                                  {262, entry(262, photometric, 3)},
                                  {273, entry(273, 8)},
                                  {277, entry(277, std::ssize(samples), 3)},
                                  {279, entry(279, std::ssize(samples))}};
  if (!profile.empty()) tags[34675] = entry(34675, 8 + std::ssize(samples), 7, std::ssize(profile));
  for (const auto& [tag, value] : changes) tags[tag] = value < 0 ? "" : entry(tag, value, 3);
  constexpr int palette_entries = 3 * 256;
  if (photometric == 3) {
    tags[320] = entry(320, 8 + std::ssize(data), 3, palette_entries);
    data.append(std::size_t{2} * palette_entries, '\xff');
  }
  std::string entries;
  for (const auto& [tag, bytes] : tags) entries += bytes;
  return "II" + low_first(42, 2) + low_first(8 + std::ssize(data)) + data +
         low_first(std::ssize(entries) / 12, 2) + entries + low_first(0);
}

inline std::string webp_chunk(const std::string& kind, const std::string& data) {
  return kind + low_first(std::ssize(data)) + data + std::string(data.size() % 2, '\0');
}

inline std::string webp_file(const std::string& chunks) {
  return webp_chunk("RIFF", "WEBP" + chunks);
}

/// The flags are 0x20 for a profile, 0x10 for alpha, 8 for Exif and 2 for animation.
inline std::string webp_canvas(int flags, int width, int height) {
  return webp_chunk("VP8X", low_first(flags) + low_first(width - 1, 3) + low_first(height - 1, 3));
}

/// A lossless picture of one colour, 0xAABBGGRR. Codes of one symbol take no bits for a pixel.
inline std::string webp_pixels(int width, int height, std::uint32_t word) {
  std::string bytes;
  int used = 0;
  const auto put = [&](std::uint32_t value, int bits) {
    for (int bit = 0; bit < bits; ++bit, ++used) {
      if (used % 8 == 0) bytes += '\0';
      bytes.back() = static_cast<char>(bytes.back() | (value >> bit & 1) << used % 8);
    }
  };
  put(0x2f, 8);
  put(width - 1, 14);
  put(height - 1, 14);
  put(word >> 24 == 255 ? 0 : 1, 1);
  put(0, 6);  // the version, and no transform, cache or second set of codes
  for (const std::uint32_t symbol : {word >> 8, word, word >> 16, word >> 24, 0U}) {
    put(0b101, 3);
    put(symbol, 8);
  }
  return webp_chunk("VP8L", bytes);
}

struct ExrWindow {
  int x = 0;
  int y = 0;
  int width = 2;
  int height = 2;
};

enum class ExrType { whole, half, real };

struct ExrChannel {
  std::string name;
  double value = 0;  ///< for a half, its bits
  ExrType type = ExrType::real;
  std::function<double(int, int)> at;  ///< replaces `value`
  int sampling = 1;
};

struct ExrPart {
  std::vector<ExrChannel> channels;  ///< in alphabetical order
  std::string name;
  ExrWindow data;
  ExrWindow display;
  int tile = 0;            ///< the side of its tiles, if it has any
  std::string attributes;  ///< any others, from exr_attribute
  bool is_deep = false;    ///< then it has no samples, and must not be the only part
};

inline std::string exr_attribute(const std::string& name, const char* type,
                                 const std::string& value) {
  return name + '\0' + type + '\0' + low_first(std::ssize(value)) + value;
}

inline std::string exr_header(const ExrPart& part, std::int64_t chunks) {
  const auto attribute = exr_attribute;
  const auto box = [](const ExrWindow& window) {
    return low_first(window.x) + low_first(window.y) + low_first(window.x + window.width - 1) +
           low_first(window.y + window.height - 1);
  };
  std::string list;
  for (const ExrChannel& channel : part.channels) {
    list += channel.name + '\0' + low_first(static_cast<int>(channel.type)) + low_first(0) +
            low_first(channel.sampling) + low_first(channel.sampling);
  }
  const std::string one = low_first(std::bit_cast<std::uint32_t>(1.0f));
  std::string header = attribute("channels", "chlist", list + '\0') +
                       attribute("compression", "compression", low_first(0, 1)) +
                       attribute("dataWindow", "box2i", box(part.data)) +
                       attribute("displayWindow", "box2i", box(part.display)) +
                       attribute("lineOrder", "lineOrder", low_first(0, 1)) +
                       attribute("pixelAspectRatio", "float", one) +
                       attribute("screenWindowCenter", "v2f", low_first(0, 8)) +
                       attribute("screenWindowWidth", "float", one);
  if (part.tile > 0) {
    header += attribute("tiles", "tiledesc", low_first(part.tile) + low_first(part.tile, 5));
  }
  if (part.is_deep) header += attribute("version", "int", low_first(1));
  if (!part.name.empty()) {
    const char* const flat_type = part.tile > 0 ? "tiledimage" : "scanlineimage";
    header += attribute("name", "string", part.name) +
              attribute("type", "string", part.is_deep ? "deepscanline" : flat_type) +
              attribute("chunkCount", "int", low_first(chunks));
  }
  return header + part.attributes + '\0';
}

inline std::string exr_samples(const ExrPart& part, const ExrWindow& block) {
  std::string bytes;
  for (int y = block.y; y < block.y + block.height; ++y) {
    for (const ExrChannel& channel : part.channels) {
      for (int x = block.x; x < block.x + block.width; ++x) {
        const double value = channel.at ? channel.at(x, y) : channel.value;
        bytes += channel.type == ExrType::real
                     ? low_first(std::bit_cast<std::uint32_t>(static_cast<float>(value)))
                     : low_first(static_cast<std::int64_t>(value),
                                 channel.type == ExrType::half ? 2 : 4);
      }
    }
  }
  return low_first(std::ssize(bytes)) + bytes;
}

inline std::vector<std::string> exr_chunks(const ExrPart& part) {
  const auto [x, y, width, height] = part.data;
  const int tile = part.tile;
  std::vector<std::string> chunks;
  for (int top = 0; tile == 0 && top < height; ++top) {
    const std::string counts(std::size_t{4} * width, '\0');
    chunks.push_back(low_first(y + top) +
                     (part.is_deep
                          ? low_first(std::ssize(counts), 8) + std::string(16, '\0') + counts
                          : exr_samples(part, {x, y + top, width, 1})));
  }
  for (int top = 0; tile > 0 && top < height; top += tile) {
    for (int left = 0; left < width; left += tile) {
      chunks.push_back(low_first(left / tile) + low_first(top / tile) + low_first(0, 8) +
                       exr_samples(part, {x + left, y + top, std::min(tile, width - left),
                                          std::min(tile, height - top)}));
    }
  }
  return chunks;
}

/// An EXR with no compression.
inline std::string exr_file(const std::vector<ExrPart>& parts) {
  const bool several = parts.size() > 1;
  const int tiled_flag = parts[0].tile > 0 ? 0x200 : 0;
  const int deep_flag = std::ranges::any_of(parts, &ExrPart::is_deep) ? 0x800 : 0;
  std::string file = "v/1\x01" + low_first(2 | deep_flag | (several ? 0x1000 : tiled_flag));
  std::vector<std::string> chunks;
  for (int i = 0; i < std::ssize(parts); ++i) {
    const std::vector<std::string> own = exr_chunks(parts[i]);
    file += exr_header(parts[i], std::ssize(own));
    for (const std::string& chunk : own) chunks.push_back((several ? low_first(i) : "") + chunk);
  }
  if (several) file += '\0';
  const std::int64_t start = std::ssize(file) + 8 * std::ssize(chunks);
  std::string body;
  for (const std::string& chunk : chunks) {
    file += low_first(start + std::ssize(body), 8);
    body += chunk;
  }
  return file + body;
}

/// 2x2 pixels in one part.
inline std::string exr_of(const std::vector<ExrChannel>& channels) {
  return exr_file({ExrPart{.channels = channels}});
}

}  // namespace veneer::test

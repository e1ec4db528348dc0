#include "image/oiio/exr.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <map>

#include "image/orientation.hpp"

namespace veneer::oiio {
namespace {

float half_to_float(std::uint16_t half) {
  const std::uint32_t exponent = half >> 10 & 31;
  const std::uint32_t fraction = half & 1023;
  const std::uint32_t wide_exponent = exponent == 31 ? 255 : exponent + 127 - 15;
  const float size = exponent == 0 ? static_cast<float>(fraction) * 0x1p-24f
                                   : std::bit_cast<float>(wide_exponent << 23 | fraction << 13);
  return half >> 15 == 0 ? size : -size;
}

template <class Stored>
Stored unaligned(const std::byte* bytes) {
  Stored value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

/// OpenImageIO's own conversion would scale whole numbers, such as objects' ids, into 0..1.
template <class Number>
Number sample_value(const std::byte* bytes, const OIIO::TypeDesc& type) {
  if (type.basetype == OIIO::TypeDesc::HALF) return half_to_float(unaligned<std::uint16_t>(bytes));
  if (type.basetype == OIIO::TypeDesc::FLOAT) return unaligned<float>(bytes);
  return static_cast<Number>(unaligned<std::uint32_t>(bytes));
}

PixelWindow data_window(const OIIO::ImageSpec& spec) {
  return {spec.x, spec.y, spec.width, spec.height};
}

PixelWindow display_window(const OIIO::ImageSpec& spec) {
  return {spec.full_x, spec.full_y, spec.full_width, spec.full_height};
}

/// The data window, measured from the top left of the upright picture.
PixelWindow upright_data_window(const OIIO::ImageSpec& spec) {
  // The steps of a 2x2 picture tell which way each axis runs.
  const UprightLayout turn = place_upright(orientation_of(spec), 2, 2);
  std::int64_t x = std::int64_t{spec.x} - spec.full_x;
  std::int64_t y = std::int64_t{spec.y} - spec.full_y;
  if (turn.x_step < 0) x = spec.full_width - x - spec.width;
  if (turn.y_step < 0) y = spec.full_height - y - spec.height;
  if (std::abs(turn.x_step) == 1) return {x, y, spec.width, spec.height};
  return {y, x, spec.height, spec.width};
}

void check_window(const PixelWindow& window, std::string_view which) {
  try {
    Image::check_size(window.width, window.height, Depth::real);
  } catch (const Error& error) {
    throw Error("its {} window is too large: {}", which, error.what());
  }
}

void check_limits(const OIIO::ImageSpec& spec) {
  check_window(display_window(spec), "display");
  check_window(data_window(spec), "data");
  // A whole tile is held in memory, however little of it the picture covers.
  constexpr std::size_t max_tile_mebibytes = 256;
  if (spec.tile_pixels() > (max_tile_mebibytes << 20) / spec.pixel_bytes(true)) {
    throw Error("its tiles of {}x{} pixels are over the limit of {} MiB each", spec.tile_width,
                spec.tile_height, max_tile_mebibytes);
  }
}

/// Where one of a part's channels is to go: pixel i has its value at first[i * stride].
template <class Number>
struct Destination {
  int channel;
  Number* first;
  std::ptrdiff_t stride;
};

/// The data window, in pieces that take little memory however many channels there are.
std::vector<PixelWindow> blocks_of(const OIIO::ImageSpec& spec, std::size_t pixel_bytes) {
  const auto how_many_fit = [&](std::size_t pixels) {
    constexpr std::size_t block_bytes = 16 << 20;
    return static_cast<int>(std::clamp<std::size_t>(block_bytes / pixel_bytes / pixels, 1, 256));
  };
  const bool tiled = spec.tile_height > 0;
  const int width = tiled ? spec.tile_width * how_many_fit(spec.tile_pixels()) : spec.width;
  const int height = tiled ? spec.tile_height : how_many_fit(spec.width);
  std::vector<PixelWindow> blocks;
  for (int top = 0; top < spec.height; top += height) {
    for (int left = 0; left < spec.width; left += width) {
      blocks.push_back({spec.x + left, spec.y + top, std::min(width, spec.width - left),
                        std::min(height, spec.height - top)});
    }
  }
  return blocks;
}

/// The channels from `begin` to before `end`, as they are stored.
void read_block(OIIO::ImageInput& reader, int part, const OIIO::ImageSpec& spec,
                const PixelWindow& block, int begin, int end, std::vector<std::byte>& bytes) {
  bytes.resize(spec.pixel_bytes(begin, end, true) * block.area());
  const auto x = static_cast<int>(block.x);
  const auto y = static_cast<int>(block.y);
  const OIIO::TypeDesc as_stored = spec.channelformats.empty() ? spec.format : OIIO::TypeUnknown;
  const bool read = spec.tile_height > 0
                        ? reader.read_tiles(part, 0, x, x + block.width, y, y + block.height, 0, 1,
                                            begin, end, as_stored, bytes.data())
                        : reader.read_scanlines(part, 0, y, y + block.height, 0, begin, end,
                                                OIIO::TypeUnknown, bytes.data());
  const std::string message = reader.geterror();
  if (!read || !message.empty()) throw damaged(message);
}

/// The destinations cover `frame`, turned upright. Where there is no data they stay as they are.
template <class Number>
void read_part(OIIO::ImageInput& reader, int part, const OIIO::ImageSpec& spec,
               const PixelWindow& frame, const UprightLayout& place,
               const std::vector<Destination<Number>>& destinations) {
  check_limits(spec);
  const auto [lowest, highest] =
      std::ranges::minmax(destinations, {}, &Destination<Number>::channel);
  const int begin = lowest.channel;
  const int end = highest.channel + 1;
  std::vector<std::size_t> offsets{0};  // of each channel in a pixel, and then of the next pixel
  for (int channel = begin; channel < end; ++channel) {
    offsets.push_back(offsets.back() + spec.channelformat(channel).size());
  }
  const std::size_t pixel_bytes = offsets.back();

  const auto copy_row = [&](const std::byte* row, int width, std::int64_t left, std::int64_t y) {
    if (y < 0 || y >= frame.height) return;
    const std::int64_t start = place.first + left * place.x_step + y * place.y_step;
    const std::int64_t stop = std::min<std::int64_t>(width, frame.width - left);
    for (const auto& [channel, first, stride] : destinations) {
      const std::byte* const samples = row + offsets[channel - begin];
      const OIIO::TypeDesc type = spec.channelformat(channel);
      for (std::int64_t x = std::max<std::int64_t>(0, -left); x < stop; ++x) {
        first[(start + x * place.x_step) * stride] =
            sample_value<Number>(samples + x * pixel_bytes, type);
      }
    }
  };
  std::vector<std::byte> bytes;
  for (const PixelWindow& block : blocks_of(spec, pixel_bytes)) {
    read_block(reader, part, spec, block, begin, end, bytes);
    for (int row = 0; row < block.height; ++row) {
      copy_row(&bytes[pixel_bytes * block.width * row], block.width, block.x - frame.x,
               block.y + row - frame.y);
    }
  }
}

}  // namespace

ExrFile::ExrFile(const std::string& name, std::optional<std::string_view> bytes)
    : input_("exr", name, bytes) {
  OIIO::ImageInput& reader = input_.reader();
  const int count = reader.spec().get_int_attribute("oiio:subimages", 1);
  for (int part = 0; part < count; ++part) {
    if (!reader.seek_subimage(part, 0)) refuse_to_open(reader.geterror());
    const OIIO::ImageSpec& spec = parts_.emplace_back(reader.spec());
    const std::string part_name = spec.get_string_attribute("oiio:subimagename");
    for (int channel = 0; channel < spec.nchannels; ++channel) {
      names_.push_back({part_name, stored_name(spec, channel), count == 1, spec.deep});
      addresses_.push_back({part, channel});
    }
  }
}

const OIIO::ImageSpec& ExrFile::part_of(const LayerChannels& layer) const {
  return parts_[addresses_.at(std::max({layer.places[0], layer.places[1], layer.places[2]})).part];
}

Image ExrFile::picture(const LayerChannels& layer) {
  const OIIO::ImageSpec& spec = part_of(layer);
  check_limits(spec);
  const UprightLayout place =
      place_upright(orientation_of(spec), spec.full_width, spec.full_height);
  Image image(place.width, place.height, Depth::real, Encoding::linear,
              layer.places[3] != LayerChannels::absent);
  const std::span<float> reals = image.reals();
  const Rgba blank{0, 0, 0, image.has_alpha() ? 0.0f : 1.0f};
  for (std::size_t i = 0; i < reals.size(); i += 4) std::copy_n(blank.begin(), 4, &reals[i]);

  std::map<int, std::vector<Destination<float>>> by_part;
  for (int slot = 0; slot < 4; ++slot) {
    if (layer.places[slot] == LayerChannels::absent) continue;
    const auto [part, channel] = addresses_.at(layer.places[slot]);
    by_part[part].push_back({channel, &reals[slot], 4});
  }
  for (const auto& [part, destinations] : by_part) {
    read_part(input_.reader(), part, parts_[part], display_window(spec), place, destinations);
  }
  if (image.has_alpha() && layer.is_light) divide_by_alpha(image);
  return image;
}

ExrContents ExrFile::contents() const {
  ExrContents contents{.layers = list_layers(names_)};
  for (std::size_t i = 0; i < names_.size(); ++i) {
    const OIIO::ImageSpec& spec = parts_[addresses_[i].part];
    contents.channels.push_back(
        {.name = names_[i].in_full(),
         .bare_name = names_[i].name,
         .data = upright_data_window(spec),
         .is_id = !spec.channelformat(addresses_[i].channel).is_floating_point(),
         .is_deep = spec.deep});
  }
  for (const LayerChannels& layer : contents.layers) {
    for (int slot = 0; slot < 4; ++slot) {
      if (layer.places[slot] == LayerChannels::absent) continue;
      FileChannel& channel = contents.channels[layer.places[slot]];
      channel.is_id |= layer.is_cryptomatte;
      channel.is_color = layer.is_light && slot < 3 && !channel.is_id;
    }
  }
  const OIIO::ImageSpec& spec = part_of(contents.layers[0]);
  contents.origin = {spec.full_x, spec.full_y};
  const OIIO::TypeDesc eight_floats(OIIO::TypeDesc::FLOAT, 8);
  if (const auto* const given = spec.find_attribute("chromaticities", eight_floats)) {
    std::copy_n(static_cast<const float*>(given->data()), 8, contents.chromaticities.begin());
  }
  return contents;
}

std::vector<ChannelValues> ExrFile::channel_values(std::span<const int> places) {
  std::vector<ChannelValues> channels(places.size());
  std::map<int, std::vector<Destination<double>>> by_part;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto [part, channel] = addresses_.at(places[i]);
    check_limits(parts_[part]);
    channels[i].resize(data_window(parts_[part]).area());
    by_part[part].push_back({channel, channels[i].data(), 1});
  }
  for (const auto& [part, destinations] : by_part) {
    const OIIO::ImageSpec& spec = parts_[part];
    read_part(input_.reader(), part, spec, data_window(spec),
              place_upright(orientation_of(spec), spec.width, spec.height), destinations);
  }
  return channels;
}

}  // namespace veneer::oiio

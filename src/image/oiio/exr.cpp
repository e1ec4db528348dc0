#include "image/oiio/exr.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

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

/// Checks both windows against the limits, and gives the display window's place.
Placement place_display_window(const OIIO::ImageSpec& spec) {
  check_flat(spec);
  Image::check_size(spec.full_width, spec.full_height, Depth::real);
  Image::check_size(spec.width, spec.height, Depth::real);
  return place_upright(spec.get_int_attribute("Orientation", 1), spec.full_width, spec.full_height);
}

/// Where one of a part's channels is to go: pixel i has its value at first[i * stride].
template <class Number>
struct Destination {
  int channel;
  Number* first;
  std::ptrdiff_t stride;
};

/// Rows of the data window, with the channels from `begin` to before `end` as they are stored.
void read_band(OIIO::ImageInput& reader, int part, const OIIO::ImageSpec& spec, int top, int rows,
               int begin, int end, std::vector<std::byte>& band) {
  band.resize(spec.pixel_bytes(begin, end, true) * spec.width * rows);
  const int y = spec.y + top;
  const OIIO::TypeDesc as_stored = spec.channelformats.empty() ? spec.format : OIIO::TypeUnknown;
  const bool read = spec.tile_height > 0
                        ? reader.read_tiles(part, 0, spec.x, spec.x + spec.width, y, y + rows, 0, 1,
                                            begin, end, as_stored, band.data())
                        : reader.read_scanlines(part, 0, y, y + rows, 0, begin, end,
                                                OIIO::TypeUnknown, band.data());
  const std::string message = reader.geterror();
  if (!read || !message.empty()) throw damaged(message);
}

/// Copies what the data window and the display window share, and leaves the rest as it is.
template <class Number>
void read_part(OIIO::ImageInput& reader, int part, const OIIO::ImageSpec& spec,
               const std::vector<Destination<Number>>& destinations) {
  const Placement place = place_display_window(spec);
  int begin = spec.nchannels;
  int end = 0;
  for (const auto& destination : destinations) {
    begin = std::min(begin, destination.channel);
    end = std::max(end, destination.channel + 1);
  }
  const std::size_t pixel_bytes = spec.pixel_bytes(begin, end, true);
  const std::int64_t shift_x = std::int64_t{spec.x} - spec.full_x;
  const std::int64_t shift_y = std::int64_t{spec.y} - spec.full_y;
  const std::int64_t left = std::max<std::int64_t>(0, -shift_x);
  const std::int64_t right = std::min<std::int64_t>(spec.width, spec.full_width - shift_x);

  const auto copy_row = [&](const std::byte* row, std::int64_t shown_y) {
    const std::int64_t start = place.first + shift_x * place.x_step + shown_y * place.y_step;
    for (const auto& [channel, first, stride] : destinations) {
      const std::byte* const samples = row + spec.pixel_bytes(begin, channel, true);
      const OIIO::TypeDesc type = spec.channelformat(channel);
      for (std::int64_t x = left; x < right; ++x) {
        first[(start + x * place.x_step) * stride] =
            sample_value<Number>(samples + x * pixel_bytes, type);
      }
    }
  };
  const int band_rows = spec.tile_height > 0 ? std::min(spec.tile_height, spec.height) : 256;
  std::vector<std::byte> band;
  for (int top = 0; top < spec.height; top += band_rows) {
    const int rows = std::min(band_rows, spec.height - top);
    read_band(reader, part, spec, top, rows, begin, end, band);
    for (int row = 0; row < rows; ++row) {
      const std::int64_t shown_y = shift_y + top + row;
      if (shown_y < 0 || shown_y >= spec.full_height) continue;
      copy_row(&band[pixel_bytes * spec.width * row], shown_y);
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
      names_.push_back({part_name, spec.channelnames[channel], count == 1});
      addresses_.push_back({part, channel});
    }
  }
}

Image ExrFile::picture(const std::string& layer) {
  const auto [places, is_light] = choose_layer(names_, layer);
  const int part = addresses_[*std::max_element(places.begin(), places.end())].part;
  const Placement place = place_display_window(parts_[part]);
  Image image(place.width, place.height, Depth::real, Encoding::linear,
              places[3] != LayerChannels::absent);
  const std::span<float> reals = image.reals();
  const Rgba blank{0, 0, 0, image.has_alpha() ? 0.0f : 1.0f};
  for (std::size_t i = 0; i < reals.size(); i += 4) std::copy_n(blank.begin(), 4, &reals[i]);

  std::vector<Destination<float>> destinations;
  for (int slot = 0; slot < 4; ++slot) {
    if (places[slot] == LayerChannels::absent) continue;
    destinations.push_back({addresses_[places[slot]].channel, &reals[slot], 4});
  }
  read_part(input_.reader(), part, parts_[part], destinations);
  if (image.has_alpha() && is_light) divide_by_alpha(image);
  return image;
}

std::vector<FileChannel> ExrFile::list_channels() const {
  std::vector<FileChannel> channels;
  channels.reserve(names_.size());
  for (const ChannelName& name : names_) channels.push_back({name.in_full()});
  for (const int place : choose_layer(names_, "").places) {
    if (place != LayerChannels::absent) channels[place].is_in_picture = true;
  }
  return channels;
}

std::vector<ChannelValues> ExrFile::read_channels(std::span<const std::string> names) {
  std::vector<ChannelValues> channels(names.size());
  std::vector<std::vector<Destination<double>>> destinations(parts_.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto found = std::find_if(names_.begin(), names_.end(), [&](const ChannelName& name) {
      return name.in_full() == names[i];
    });
    if (found == names_.end()) throw Error("there is no channel \"{}\"", names[i]);
    const auto [part, channel] = addresses_[found - names_.begin()];
    const Placement place = place_display_window(parts_[part]);
    channels[i].resize(static_cast<std::size_t>(place.width) * place.height);
    destinations[part].push_back({channel, channels[i].data(), 1});
  }
  for (int part = 0; part < std::ssize(parts_); ++part) {
    if (destinations[part].empty()) continue;
    read_part(input_.reader(), part, parts_[part], destinations[part]);
  }
  return channels;
}

}  // namespace veneer::oiio

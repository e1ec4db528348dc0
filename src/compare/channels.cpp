#include "compare/channels.hpp"

#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "files/error.hpp"
#include "image/image_file.hpp"
#include "math/srgb.hpp"

namespace veneer {
namespace {

using ChannelList = std::vector<FileChannel>;

const FileChannel* channel_called(const ChannelList& channels, const std::string& name) {
  const auto found = std::find_if(channels.begin(), channels.end(),
                                  [&](const FileChannel& channel) { return channel.name == name; });
  return found == channels.end() ? nullptr : &*found;
}

bool has_extras(const ChannelList& channels) {
  return std::any_of(channels.begin(), channels.end(),
                     [](const FileChannel& channel) { return !channel.is_in_picture; });
}

ChannelList lacking_in(const ChannelList& other, ChannelList channels) {
  // A format that names no channels still has a picture.
  std::erase_if(channels, [&](const FileChannel& channel) {
    return other.empty() ? channel.is_in_picture : channel_called(other, channel.name) != nullptr;
  });
  return channels;
}

std::vector<std::string> names_of(const ChannelList& channels) {
  std::vector<std::string> names;
  names.reserve(channels.size());
  for (const FileChannel& channel : channels) names.push_back(channel.name);
  return names;
}

/// The channels that both have, less those that comparing the pictures has matched already.
std::vector<std::string> names_to_compare(const ChannelList& reference, const ChannelList& test) {
  std::vector<std::string> names;
  for (const FileChannel& channel : reference) {
    const FileChannel* const twin = channel_called(test, channel.name);
    if (twin != nullptr && !(channel.is_in_picture && twin->is_in_picture)) {
      names.push_back(channel.name);
    }
  }
  return names;
}

bool names_a_primary(const std::string& name) {
  const std::string last = name.substr(name.rfind('.') + 1);
  constexpr std::array primaries{"R", "G", "B", "red", "green", "blue"};
  return std::count(primaries.begin(), primaries.end(), last) > 0;
}

/// Colour is measured on the sRGB curve, as the main picture is. Depth is often infinite on a miss,
/// so a value that is not finite is no fault if the other file has the same.
double sample_error(double a, double b, bool is_color) {
  if (a == b || (std::isnan(a) && std::isnan(b))) return 0;
  if (!std::isfinite(a) || !std::isfinite(b)) return std::numeric_limits<double>::infinity();
  return is_color ? std::abs(linear_to_srgb(a) - linear_to_srgb(b)) : std::abs(a - b);
}

ChannelDifference measure_channel(const std::string& name, const ChannelValues& reference,
                                  const ChannelValues& test, int width, double tolerance) {
  if (reference.size() != test.size()) throw Error("the channel \"{}\" has two sizes", name);
  ChannelDifference difference{name};
  const bool is_color = names_a_primary(name);
  for (std::size_t i = 0; i < reference.size(); ++i) {
    const double error = sample_error(reference[i], test[i], is_color);
    if (error > tolerance) ++difference.differing_pixels;
    if (error <= difference.max_error) continue;
    difference.max_error = error;
    difference.worst_x = static_cast<int>(i % width);
    difference.worst_y = static_cast<int>(i / width);
  }
  return difference;
}

}  // namespace

ChannelComparison compare_channels(const std::filesystem::path& reference,
                                   const std::filesystem::path& test, int width, int height,
                                   double tolerance) {
  const ChannelList in_reference = list_channels(reference);
  const ChannelList in_test = list_channels(test);
  const ChannelList only_in_reference = lacking_in(in_test, in_reference);
  const ChannelList only_in_test = lacking_in(in_reference, in_test);
  ChannelComparison result{
      .only_in_reference = names_of(only_in_reference),
      .only_in_test = names_of(only_in_test),
      .extras_are_unmatched = has_extras(in_reference) && has_extras(in_test) &&
                              (has_extras(only_in_reference) || has_extras(only_in_test))};

  // Each reading decompresses a whole part, but all of a large file might not fit in memory.
  constexpr std::size_t samples_at_once = 1 << 25;
  const std::size_t batch = std::max<std::size_t>(1, samples_at_once / width / height);
  const std::vector<std::string> all_names = names_to_compare(in_reference, in_test);
  result.unequal.resize(all_names.size());
  for (std::size_t first = 0; first < all_names.size(); first += batch) {
    const auto names =
        std::span(all_names).subspan(first, std::min(batch, all_names.size() - first));
    std::vector<ChannelValues> expected;
    std::vector<ChannelValues> found;
    tbb::parallel_invoke([&] { expected = read_channels(reference, names); },
                         [&] { found = read_channels(test, names); });
    tbb::parallel_for(std::size_t{0}, names.size(), [&](std::size_t i) {
      result.unequal[first + i] =
          measure_channel(names[i], expected[i], found[i], width, tolerance);
    });
  }
  std::erase_if(result.unequal, [](const ChannelDifference& one) { return one.max_error == 0; });
  return result;
}

}  // namespace veneer

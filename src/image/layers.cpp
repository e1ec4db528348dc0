#include "image/layers.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "files/error.hpp"
#include "files/text.hpp"

namespace veneer {
namespace {

constexpr int no_channel = LayerChannels::absent;

enum class LayerKind { color, luminance_and_chroma, luminance, data };

struct FileLayer {
  std::string name;
  std::string part;
  LayerKind kind;
  std::array<int, 4> places;
};

/// What follows the last dot, in lower case.
std::string last_component(const std::string& name) {
  return ascii_lower(name.substr(name.rfind('.') + 1));
}

bool names_cryptomatte(const std::string& layer) {
  return last_component(layer).find("crypto") != std::string::npos;
}

/// "CryptoObject00" holds hashes, whereas "CryptoObject" is a preview in colour.
bool names_hashes(const std::string& layer) {
  return names_cryptomatte(layer) && layer.find_last_not_of("0123456789") + 2 < layer.size();
}

bool names_finished_picture(const std::string& layer) {
  constexpr std::array names{"combined", "beauty", "rgba", "rgb", "image"};
  return std::count(names.begin(), names.end(), last_component(layer)) > 0;
}

FileLayer layer_of_one(std::span<const ChannelName> channels, int place) {
  const ChannelName& channel = channels[place];
  return {channel.in_full(), channel.part, LayerKind::data, {place, place, place, no_channel}};
}

/// Gives the channels at `members`, which share a layer, their roles.
FileLayer assign_roles(std::span<const ChannelName> channels, const std::string& name,
                       std::vector<int> members) {
  const auto find = [&](std::string_view letter, std::string_view word = "") {
    const auto found = std::find_if(members.begin(), members.end(), [&](int member) {
      const std::string last = last_component(channels[member].name);
      return last == letter || (!word.empty() && last == word);
    });
    return found == members.end() ? no_channel : *found;
  };
  const std::string& part = channels[members[0]].part;
  const int alpha = members.size() > 1 ? find("a", "alpha") : no_channel;
  const auto grey = [&](LayerKind kind, int place) {
    return FileLayer{name, part, kind, {place, place, place, alpha}};
  };
  const auto are_several = [](const std::array<int, 4>& places) {
    return std::count(places.begin(), places.begin() + 3, no_channel) < 2;
  };

  const std::array color{find("r", "red"), find("g", "green"), find("b", "blue"), alpha};
  if (are_several(color)) {
    return {name, part, names_hashes(name) ? LayerKind::data : LayerKind::color, color};
  }
  if (find("y") != no_channel && find("x") == no_channel) {
    const bool has_chroma = find("ry") != no_channel || find("by") != no_channel;
    return grey(has_chroma ? LayerKind::luminance_and_chroma : LayerKind::luminance, find("y"));
  }
  for (const auto& vector : {std::array{find("x"), find("y"), find("z"), alpha},
                             std::array{find("u"), find("v"), find("w"), alpha}}) {
    if (are_several(vector)) return {name, part, LayerKind::data, vector};
  }
  const int primary = std::max({color[0], color[1], color[2]});
  if (primary != no_channel) return grey(LayerKind::luminance, primary);
  if (const int depth = find("z", "depth"); depth != no_channel) {
    return grey(LayerKind::data, depth);
  }
  std::erase(members, alpha);
  if (members.size() == 1) return grey(LayerKind::data, members[0]);
  members.resize(3, no_channel);
  return {name, part, LayerKind::data, {members[0], members[1], members[2], alpha}};
}

/// In the file's order. A channel with no role in its layer, such as Z beside R, G and B, follows
/// as a layer of its own.
std::vector<FileLayer> layers_in(std::span<const ChannelName> channels) {
  std::vector<std::pair<std::string, std::vector<int>>> groups;
  std::map<std::array<std::string, 2>, std::size_t> group_of;
  for (int place = 0; place < std::ssize(channels); ++place) {
    if (channels[place].is_deep) continue;
    const std::string full = channels[place].in_full();
    const std::size_t dot = full.rfind('.');
    const std::string name = dot == std::string::npos ? "" : full.substr(0, dot);
    const auto [entry, is_new] = group_of.try_emplace({channels[place].part, name}, groups.size());
    if (is_new) groups.push_back({name, {}});
    groups[entry->second].second.push_back(place);
  }
  if (groups.empty()) throw Error("it holds no flat picture, only deep data or nothing");
  std::vector<FileLayer> layers;
  std::vector<FileLayer> strays;
  for (const auto& [name, members] : groups) {
    const auto places = layers.emplace_back(assign_roles(channels, name, members)).places;
    for (const int member : members) {
      if (std::count(places.begin(), places.end(), member) > 0) continue;
      strays.push_back(layer_of_one(channels, member));
    }
  }
  layers.insert(layers.end(), strays.begin(), strays.end());
  return layers;
}

/// The lowest is the likeliest to be the finished picture.
int rank_as_main(const FileLayer& layer) {
  if (names_cryptomatte(layer.name)) return 8;
  if (layer.kind == LayerKind::data) return layer.name.empty() ? 6 : 7;
  const bool has_color = layer.kind != LayerKind::luminance;
  if (layer.name.empty()) return has_color ? 0 : 3;
  if (names_finished_picture(layer.name)) return last_component(layer.name) == "image" ? 2 : 1;
  return has_color ? 4 : 5;
}

FileLayer main_layer(const std::vector<FileLayer>& layers) {
  return *std::min_element(layers.begin(), layers.end(), [](const auto& a, const auto& b) {
    return rank_as_main(a) < rank_as_main(b);
  });
}

std::vector<std::string> quoted_names(const std::vector<FileLayer>& layers) {
  std::vector<std::string> names;
  for (const FileLayer& layer : layers) {
    const std::string& name = layer.name.empty() ? layer.part : layer.name;
    if (!name.empty()) names.push_back('"' + name + '"');
  }
  return names;
}

/// Those with this name in full, or else within their part, or else as an ending.
std::vector<FileLayer> channels_called(std::span<const ChannelName> channels,
                                       const std::string& name) {
  std::array<std::vector<FileLayer>, 3> found;
  for (int place = 0; place < std::ssize(channels); ++place) {
    if (channels[place].is_deep) continue;
    const FileLayer one = layer_of_one(channels, place);
    if (one.name == name) found[0].push_back(one);
    if (channels[place].name == name) found[1].push_back(one);
    if (one.name.ends_with('.' + name)) found[2].push_back(one);
  }
  if (!found[0].empty()) return found[0];
  return found[1].empty() ? found[2] : found[1];
}

FileLayer layer_called(std::span<const ChannelName> channels, const std::string& name) {
  const std::vector<FileLayer> layers = layers_in(channels);
  const auto those = [&](const auto& fits) {
    std::vector<FileLayer> found;
    std::copy_if(layers.begin(), layers.end(), std::back_inserter(found), fits);
    return found;
  };
  const auto exact = those([&](const FileLayer& layer) { return layer.name == name; });
  if (!exact.empty()) return exact[0];
  const auto in_part = those([&](const FileLayer& layer) { return layer.part == name; });
  if (!in_part.empty()) return main_layer(in_part);
  auto ends = those([&](const FileLayer& layer) { return layer.name.ends_with('.' + name); });
  if (ends.empty()) ends = channels_called(channels, name);
  if (ends.size() == 1) return ends[0];
  if (ends.size() > 1) {
    throw Error("the layer \"{}\" could be any of {}", name, fmt::join(quoted_names(ends), ", "));
  }
  const auto under =
      those([&](const FileLayer& layer) { return layer.name.starts_with(name + '.'); });
  if (!under.empty()) return main_layer(under);
  for (const ChannelName& channel : channels) {
    if (channel.part == name)
      throw Error("the part \"{}\" holds deep data, not a flat picture", name);
  }
  const std::vector<std::string> known = quoted_names(layers);
  if (known.empty()) throw Error("there is no layer \"{}\": the file has no layers", name);
  throw Error("there is no layer \"{}\": the file has {}", name, fmt::join(known, ", "));
}

void refuse_chroma(const FileLayer& layer) {
  if (layer.kind != LayerKind::luminance_and_chroma) return;
  throw Error("it holds luminance and chroma (Y, RY and BY); save it with R, G and B channels");
}

LayerChannels channels_of(const FileLayer& layer) {
  return {layer.places, layer.kind != LayerKind::data, layer.name,
          names_finished_picture(layer.name), names_hashes(layer.name)};
}

}  // namespace

std::string ChannelName::in_full() const {
  return part_is_alone || name.starts_with(part + '.') ? name : part + '.' + name;
}

std::vector<LayerChannels> list_layers(std::span<const ChannelName> channels) {
  std::vector<FileLayer> layers = layers_in(channels);
  std::ranges::stable_sort(layers, {}, rank_as_main);
  refuse_chroma(layers[0]);
  std::vector<LayerChannels> listed(layers.size());
  std::ranges::transform(layers, listed.begin(), channels_of);
  return listed;
}

LayerChannels choose_layer(std::span<const ChannelName> channels, const std::string& layer) {
  if (layer.empty()) return list_layers(channels)[0];
  const FileLayer chosen = layer_called(channels, layer);
  refuse_chroma(chosen);
  return channels_of(chosen);
}

}  // namespace veneer

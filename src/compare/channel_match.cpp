#include "compare/channel_match.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "files/text.hpp"

namespace veneer {
namespace {

constexpr int no_twin = LayerChannels::absent;

/// For each of a file's channels, its place in the other file.
struct Twins {
  std::vector<int> of_reference;
  std::vector<int> of_test;
};

/// By the name in full, or else by the name without its part if each file has that only once.
Twins find_twins(const ExrContents& reference, const ExrContents& test) {
  Twins twins{std::vector(reference.channels.size(), no_twin),
              std::vector(test.channels.size(), no_twin)};
  for (const auto name : {&FileChannel::name, &FileChannel::bare_name}) {
    std::map<std::pair<std::string, bool>, std::array<std::vector<int>, 2>> places;
    for (const int side : {0, 1}) {
      const auto& channels = (side == 0 ? reference : test).channels;
      for (int i = 0; i < std::ssize(channels); ++i) {
        places[{channels[i].*name, channels[i].is_deep}][side].push_back(i);
      }
    }
    for (const auto& [key, sides] : places) {
      const auto& [ours, theirs] = sides;
      if (name == &FileChannel::bare_name && (ours.size() > 1 || theirs.size() > 1)) continue;
      for (std::size_t i = 0; i < std::min(ours.size(), theirs.size()); ++i) {
        if (twins.of_reference[ours[i]] != no_twin || twins.of_test[theirs[i]] != no_twin) continue;
        twins.of_reference[ours[i]] = theirs[i];
        twins.of_test[theirs[i]] = ours[i];
      }
    }
  }
  return twins;
}

/// The test file's layer that has the same channels as the reference's `picture`.
std::optional<LayerChannels> twin_layer(const LayerChannels& picture, const ExrContents& test,
                                        const Twins& twins) {
  std::array<int, 4> wanted = picture.places;
  for (int slot = 0; slot < 4; ++slot) {
    if (wanted[slot] == no_twin) continue;
    wanted[slot] = twins.of_reference[wanted[slot]];
    if (wanted[slot] == no_twin && slot < 3) return std::nullopt;
  }
  for (LayerChannels layer : test.layers) {
    if (!std::equal(wanted.begin(), wanted.begin() + 3, layer.places.begin())) continue;
    // One file may keep alpha in a part of its own.
    int& alpha = layer.places[3];
    if (alpha == no_twin || twins.of_test[alpha] != no_twin) alpha = wanted[3];
    return layer;
  }
  return std::nullopt;
}

/// The channels that give a picture its red, green and blue.
std::vector<std::string> names_in(const LayerChannels& picture, const ExrContents& file) {
  std::vector<std::string> names;
  for (const int place : std::span(picture.places).first(3)) {
    if (place != no_twin) names.push_back(file.channels[place].name);
  }
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

/// Such as "rgb", however the channels are spelt. Luminance counts as all three.
std::string primaries_in(const LayerChannels& picture, const ExrContents& file) {
  std::string letters;
  for (const std::string& name : names_in(picture, file)) {
    letters += ascii_lower(name.substr(name.rfind('.') + 1, 1));
  }
  return letters == "y" ? "rgb" : letters;
}

/// Whether another program might have written this picture's channels with no layer.
bool may_be_unnamed(const LayerChannels& picture, const ExrContents& file) {
  const int place = std::ranges::max(std::span(picture.places).first(3));
  return picture.is_finished || file.channels[place].bare_name.find('.') == std::string::npos;
}

/// For main pictures whose channels have different names.
bool are_the_same_light(const ExrContents& reference, const ExrContents& test) {
  const LayerChannels& ours = reference.layers[0];
  const LayerChannels& theirs = test.layers[0];
  return ours.is_light && theirs.is_light &&
         primaries_in(ours, reference) == primaries_in(theirs, test) &&
         (ours.name == theirs.name || (ours.name.empty() && may_be_unnamed(theirs, test)) ||
          (theirs.name.empty() && may_be_unnamed(ours, reference)));
}

bool is_extra(int place, const LayerChannels& picture) {
  return std::ranges::count(picture.places, place) == 0;
}

/// A format that names no channels still has a picture.
std::vector<std::string> extras_in(const std::optional<ExrContents>& file) {
  std::vector<std::string> names;
  for (int i = 0; file && i < std::ssize(file->channels); ++i) {
    if (is_extra(i, file->layers[0])) names.push_back(file->channels[i].name);
  }
  return names;
}

/// Red with red and so on, whatever their names.
std::set<std::array<int, 2>> pair_pictures(const LayerChannels& ours, const LayerChannels& theirs) {
  std::set<std::array<int, 2>> pairs;
  for (int slot = 0; slot < 4; ++slot) {
    if (ours.places[slot] == no_twin || theirs.places[slot] == no_twin) continue;
    pairs.insert({ours.places[slot], theirs.places[slot]});
  }
  return pairs;
}

ChannelMatch match_exr_channels(const ExrContents& reference, const ExrContents& test,
                                bool reference_has_extras) {
  const Twins twins = find_twins(reference, test);
  const LayerChannels& ours = reference.layers[0];
  const std::optional<LayerChannels> twin = twin_layer(ours, test, twins);
  const LayerChannels theirs = twin.value_or(test.layers[0]);
  ChannelMatch match{.test_picture = theirs,
                     .pictures_are_data = !ours.is_light && !theirs.is_light};

  std::set<std::array<int, 2>> shown;
  if (twin || are_the_same_light(reference, test)) {
    shown = pair_pictures(ours, theirs);
  } else {
    match.unlike_pictures = {{names_in(ours, reference), names_in(theirs, test)}};
  }
  for (const auto& [a, b] : shown) match.pairs.push_back({a, b, ours.is_light && theirs.is_light});

  for (int i = 0; i < std::ssize(reference.channels); ++i) {
    const int other = twins.of_reference[i];
    if (other == no_twin) {
      match.only_in_reference.push_back(reference.channels[i].name);
      match.has_lost_extras |= is_extra(i, ours);
    } else if (reference.channels[i].is_deep) {
      match.deep.push_back(reference.channels[i].name);
    } else if (!shown.contains({i, other})) {
      match.pairs.push_back({i, other});
    }
  }
  for (int i = 0; i < std::ssize(test.channels); ++i) {
    if (twins.of_test[i] != no_twin) continue;
    match.only_in_test.push_back(test.channels[i].name);
    match.has_gained_extras |= reference_has_extras && is_extra(i, theirs);
  }
  return match;
}

}  // namespace

ChannelMatch match_channels(const std::optional<ExrContents>& reference,
                            const std::optional<ExrContents>& test) {
  if (reference && test)
    return match_exr_channels(*reference, *test, !extras_in(reference).empty());
  return {.only_in_reference = extras_in(reference), .only_in_test = extras_in(test)};
}

}  // namespace veneer

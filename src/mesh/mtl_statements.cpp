#include "mesh/mtl_statements.hpp"

#include "files/text.hpp"
#include "mesh/colors.hpp"

namespace veneer {
namespace {

/// One to three numbers. Those left out keep their values.
void read_numbers(Words& words, Triple& values) {
  values[0] = words.finite();
  for (std::size_t i = 1; i < 3 && parse_real(words.peek()); ++i) values[i] = words.finite();
}

std::optional<Channel> channel_named(std::string_view letter) {
  constexpr std::string_view letters = "rgbml";  // m is the matte
  constexpr std::array channels{Channel::red, Channel::green, Channel::blue, Channel::alpha,
                                Channel::rgb};
  if (letter.size() != 1 || letters.find(letter) == std::string_view::npos) return std::nullopt;
  return channels.at(letters.find(letter));
}

/// Reads one of a map's options, if one comes next.
bool read_map_option(Words& words, MtlMap& map, MeshPicture& picture) {
  constexpr std::array ignored{"-blendu",     "-blendv", "-boost", "-cc",
                               "-colorspace", "-texres", "-type"};
  Words ahead = words;
  const std::string option = ascii_lower(ahead.next());
  auto& matrix = picture.uv_transform;
  if (option == "-s" || option == "-o") {
    Triple values = option == "-s" ? white : Triple{};
    read_numbers(ahead, values);
    matrix[option == "-s" ? 0 : 2] = values[0];
    matrix[option == "-s" ? 4 : 5] = values[1];
  } else if (option == "-bm") {
    map.strength *= ahead.finite();
  } else if (option == "-mm" || option == "-t") {
    Triple base_and_gain{0, 1, 0};
    read_numbers(ahead, base_and_gain);
    if (option == "-mm") map.strength *= base_and_gain[1];
  } else if (option == "-clamp") {
    if (ascii_lower(ahead.next()) == "on") picture.wrap = {Wrap::clamp, Wrap::clamp};
  } else if (option == "-imfchan") {
    map.channel = channel_named(ascii_lower(ahead.next()));
  } else if (std::ranges::find(ignored, option) != ignored.end()) {
    ahead.next();
  } else {
    return false;
  }
  words = ahead;
  return true;
}

/// Reads the options, and returns the picture's name. The format puts the name last, but some
/// exporters put options after its extension.
std::string_view read_map_arguments(Words words, MtlMap& map, MeshPicture& picture) {
  while (read_map_option(words, map, picture)) {
  }
  const std::string_view whole = words.name();
  if (whole.empty()) throw words.expected("a picture's name", "");
  const char* start = words.peek().data();
  while (!words.at_end()) {
    const std::string_view word = words.next();
    if (word.find('.') == std::string_view::npos || !read_map_option(words, map, picture)) continue;
    while (read_map_option(words, map, picture)) {
    }
    const std::string_view name(start, word.data() + word.size());
    return name.starts_with('"') && name.ends_with('"') ? name.substr(1, name.size() - 2) : name;
  }
  return whole;
}

}  // namespace

std::optional<MeshPicture> MtlMap::as_number(Channel usual) const {
  std::optional<MeshPicture> result = picture;
  if (result) result->channel = channel.value_or(usual);
  return result;
}

MtlStatements::MtlStatements(const TextFile& file, std::string_view text, MeshImport& import)
    : file_(file), import_(import) {
  while (!text.empty()) {
    Words words(file, take_line(text));
    const std::string keyword = ascii_lower(words.next());
    if (keyword == "newmtl") break;
    statements_.insert_or_assign(keyword, words);
  }
}

template <class Parse>
std::optional<std::invoke_result_t<Parse, Words>> MtlStatements::read(const std::string& keyword,
                                                                      const Parse& parse) const {
  const auto statement = statements_.find(keyword);
  if (statement == statements_.end()) return std::nullopt;
  try {
    return parse(statement->second);
  } catch (const Error& failure) {
    import_.tolerate(failure);
    return std::nullopt;
  }
}

std::optional<float> MtlStatements::number(const std::string& keyword) const {
  return read(keyword, [](Words words) {
    if (words.peek() == "-halo") words.next();
    return words.finite();
  });
}

std::optional<Triple> MtlStatements::color(const std::string& keyword) const {
  return read(keyword, [](Words words) {
    const float red = words.finite();
    const Triple color =
        words.at_end() ? Triple{red, red, red} : Triple{red, words.finite(), words.finite()};
    return to_triple(max(to_vec(color), Vec3d{}));
  });
}

std::optional<Triple> MtlStatements::reflectance(const std::string& keyword) const {
  // As bytes, anything less would be nearly black, and is more likely a colour made brighter.
  constexpr float least_byte = 16;
  const auto value = color(keyword);
  return value && std::ranges::max(*value) >= least_byte ? decode_srgb(*value, 255) : value;
}

MtlMap MtlStatements::map(std::initializer_list<const char*> keywords) const {
  for (const char* keyword : keywords) {
    const auto found = read(keyword, [&](Words words) {
      MtlMap result;
      MeshPicture picture;
      const std::string_view name = read_map_arguments(words, result, picture);
      if (import_.load(picture, file_.path().parent_path(), name, [&] { return words.place(); }))
        result.picture = picture;
      return result;
    });
    if (found && found->picture) return *found;
  }
  return {};
}

void MtlStatements::warn(const std::string& keyword, const std::string& cause) const {
  import_.warn([&] { return statements_.at(keyword).place(); }, cause);
}

}  // namespace veneer

#include "scene/plain_values.hpp"

#include <charconv>

#include "files/find.hpp"
#include "files/spelling.hpp"
#include "files/udim.hpp"
#include "math/srgb.hpp"
#include "scene/hints.hpp"
#include "scene/limits.hpp"

namespace veneer {
namespace {

/// Anything smaller, but for 0, would vanish when it is squared as a float.
constexpr double smallest_size = 1e-15;

std::optional<double> number_spelt(std::string_view text) {
  while (text.starts_with(' ') || text.starts_with('+')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool is_whole_text = error == std::errc() && end == text.data() + text.size();
  return is_whole_text && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

/// In "maps\new.png" JSON sees a line break, but no file name has one.
std::string_view file_name_in(const Node& node) {
  const std::string_view written = node.span.text();
  const bool has_stray_escape =
      node.text.find_first_of("\b\f\n\r\t") != std::string_view::npos && written.starts_with('"');
  return has_stray_escape ? written.substr(1, written.size() - 2) : node.text;
}

}  // namespace

std::optional<double> number_in(const Node& node) {
  if (node.is(Node::Type::number)) return node.number;
  return node.is(Node::Type::text) ? number_spelt(node.text) : std::nullopt;
}

void PlainValues::refuse(const Node& node, const Key& key, std::string_view hint) {
  diagnostics_.fail(node.span, "\"{}\" must be {}, not {}{}", key.name, what_it_takes(key),
                    node.in_words(), hint);
}

Value PlainValues::read(const Node& node, const Key& key) {
  switch (key.kind) {
    case Kind::flag: return flag(node, key);
    case Kind::integer:
    case Kind::number: return number(node, key);
    case Kind::choice: return Choices{choice(node, key)};
    case Kind::choice_pair:
      if (node.children.size() == 2 && node.is(Node::Type::list)) {
        return Choices{choice(node.children[0], key), choice(node.children[1], key)};
      }
      return Choices(2, choice(node, key));
    case Kind::choice_or_triple:
      return node.is(Node::Type::list) || is_expression(node) ? Value(vector(node, key))
                                                              : Value(Choices{choice(node, key)});
    case Kind::seed:
      return equal_but_for_case(node.text, "object") ? Value(Choices{0}) : Value(number(node, key));
    case Kind::name:
    case Kind::lines: return text(node, key);
    case Kind::file:
    case Kind::folder: return file(node, key);
    case Kind::corners:
    case Kind::corner_uvs: return corners(node, key);
    case Kind::pairs: return pairs(node, key);
    case Kind::matrix: return matrix(node, key);
    case Kind::color: return color(node, key);
    case Kind::pixels: return pixels(node, key);
    default: return vector(node, key);
  }
}

double PlainValues::number(const Node& node, const Key& key) {
  if (is_expression(node)) {
    const auto [value, is_vector] = variables_.result_of(node);
    if (is_vector) refuse(node, key, ", which gives a vector");
    return in_range(value.x, node, key);
  }
  const std::optional<double> value = number_in(node);
  if (!value)
    refuse(node, key,
           key.name == "rotate" && node.is(Node::Type::list)
               ? R"(; give each turn a step of its own, as in {"rotate": 45, "axis": [0, 1, 0]})"
               : hint_for_number(node));
  return in_range(*value, node, key);
}

double PlainValues::in_range(double value, const Node& node, const Key& key) {
  ++numbers_read_;
  const auto shown = [&] {
    return is_expression(node)
               ? fmt::format("{:.10g}, which is the value of {}", value, node.in_words())
               : node.in_words();
  };
  const bool must_be_whole =
      key.kind == Kind::integer || key.kind == Kind::size || key.kind == Kind::seed;
  // In doubles, 0.1 * 30 is not quite 3.
  if (must_be_whole && is_expression(node) && std::abs(value - std::round(value)) < 1e-9)
    value = std::round(value);
  if (must_be_whole && value != std::floor(value)) {
    diagnostics_.fail(node.span, "\"{}\" must be a whole number, not {}", key.name, shown());
  }
  if (key.range.high == largest_number && value > largest_number) {
    diagnostics_.fail(node.span, "\"{}\" is over the limit of {:g}", key.name, largest_number);
  }
  if (!key.range.holds(value)) {
    diagnostics_.fail(node.span, "\"{}\" must be {}, not {}", key.name, key.range.in_words(),
                      shown());
  }
  if (key.range.excludes_low && value < smallest_size) {
    diagnostics_.fail(node.span, "\"{}\" is too small; the least is {:g}", key.name, smallest_size);
  }
  return value;
}

template <std::size_t Size>
std::array<double, Size> PlainValues::numbers(const Node& node, const Key& key, std::size_t fewest,
                                              std::size_t most) {
  const std::size_t count = node.children.size();
  if (!node.is(Node::Type::list) || count < fewest || count > most) {
    refuse(node, key, count > most ? hint_for_decimal_comma(node) : "");
  }
  std::array<double, Size> values{};
  for (std::size_t i = 0; i < count; ++i) values[i] = number(node.children[i], key);
  return values;
}

Vec3d PlainValues::computed(const Node& node, const Key& key, bool may_be_number) {
  const auto [value, is_vector] = variables_.result_of(node);
  if (!is_vector && !may_be_number) refuse(node, key, ", which gives one number");
  return {in_range(value.x, node, key), in_range(value.y, node, key),
          key.kind == Kind::size ? 0 : in_range(value.z, node, key)};
}

Vec3d PlainValues::vector(const Node& node, const Key& key) {
  const bool takes_one = key.kind == Kind::scale || key.kind == Kind::per_axis;
  const Vec3d result =
      is_expression(node) ? computed(node, key, takes_one) : listed(node, key, takes_one);
  if (key.kind == Kind::direction && length(result) < smallest_size) {
    diagnostics_.fail(node.span, "\"{}\" has zero length, so it gives no direction", key.name);
  }
  return result;
}

Vec3d PlainValues::listed(const Node& node, const Key& key, bool takes_one) {
  if (takes_one && !node.is(Node::Type::list)) return Vec3d::all(number(node, key));
  const bool takes_two = takes_one || key.kind == Kind::uv || key.kind == Kind::corner_uvs ||
                         key.kind == Kind::size || key.kind == Kind::pairs;
  auto v = numbers<3>(node, key, takes_two ? 2 : 3, key.kind == Kind::size ? 2 : 3);
  if (node.children.size() == 2 && takes_one) v[2] = key.kind == Kind::scale ? 1 : v[0];
  return {v[0], v[1], v[2]};
}

std::vector<Vec3d> PlainValues::pairs(const Node& node, const Key& key) {
  if (!node.is(Node::Type::list)) refuse(node, key);
  if (node.children.size() > limits::outline_points) {
    diagnostics_.fail(node.span, "\"{}\" has more than the limit of {} points", key.name,
                      limits::outline_points);
  }
  std::vector<Vec3d> points;
  Diagnostics::attempt_each(node.children, [&](const Node& child) {
    if (!is_expression(child) && (!child.is(Node::Type::list) || child.children.size() != 2)) {
      diagnostics_.fail(child.span, "each point of \"{}\" must be a list of two numbers, not {}",
                        key.name, child.in_words());
    }
    const Vec3d point = vector(child, key);
    points.push_back({point.x, point.y, 0});
  });
  return points;
}

int PlainValues::choice(const Node& node, const Key& key) {
  if (node.is(Node::Type::flag) && key.can_be_switched()) return static_cast<int>(node.number);
  if (!node.is(Node::Type::text)) refuse(node, key);
  const auto found = std::ranges::find_if(
      key.choices, [&](std::string_view word) { return equal_but_for_case(word, node.text); });
  if (found == key.choices.end()) {
    std::string hint =
        did_you_mean(node.text, std::vector<std::string>(key.choices.begin(), key.choices.end()));
    if (hint.empty() && key.name == "preset") hint = hint_for_missing_preset(node.text);
    refuse(node, key, hint);
  }
  return static_cast<int>(found - key.choices.begin());
}

bool PlainValues::flag(const Node& node, const Key& key) {
  if (node.is(Node::Type::flag)) return node.number != 0;
  if (!equal_but_for_case(node.text, "true") && !equal_but_for_case(node.text, "false")) {
    refuse(node, key);
  }
  return equal_but_for_case(node.text, "true");
}

std::string PlainValues::text(const Node& node, const Key& key) {
  const bool is_list = key.kind == Kind::lines && node.is(Node::Type::list);
  std::string all;
  for (const Node& line : is_list ? std::span<const Node>(node.children) : std::span(&node, 1)) {
    if (!line.is(Node::Type::text)) refuse(line, key);
    all += fmt::format("{}\n", line.text);
  }
  return all.substr(0, all.size() - 1);
}

std::filesystem::path PlainValues::file(const Node& node, const Key& key) {
  if (!node.is(Node::Type::text) || node.text.empty() ||
      node.text.find('\0') != std::string_view::npos)
    refuse(node, key);
  const std::string_view name = file_name_in(node);
  const auto& folders = node.span.source->folders();
  for (const std::filesystem::path& folder : folders) {
    const auto found = find_file(folder, name);
    files_.insert(found.value_or(folder / name));
    if (found) return *found;
    const UdimFiles tiles = udim_files(folder, name);
    for (const auto& [number, tile] : tiles) files_.insert(tile);
    if (!tiles.empty())
      return tiles.begin()->second.parent_path() / name.substr(name.find_last_of("/\\") + 1);
  }
  diagnostics_.fail(
      node.span, "cannot find the {} {}; file names are relative to the file that names them",
      key.kind == Kind::folder ? "folder" : "file", in_quotes((folders.front() / name).string()));
}

std::vector<Vec3d> PlainValues::corners(const Node& node, const Key& key) {
  if (!node.is(Node::Type::list) || node.children.size() != 3) refuse(node, key);
  return {vector(node.children[0], key), vector(node.children[1], key),
          vector(node.children[2], key)};
}

Transform PlainValues::matrix(const Node& node, const Key& key) {
  const auto m = numbers<16>(node, key, 16, 16);
  if (m[12] != 0 || m[13] != 0 || m[14] != 0 || m[15] != 1) {
    diagnostics_.fail(node.span,
                      "a matrix must end with the row 0, 0, 0, 1; it is given by rows, so a "
                      "translation goes in the last column");
  }
  return {{m[0], m[4], m[8]}, {m[1], m[5], m[9]}, {m[2], m[6], m[10]}, {m[3], m[7], m[11]}};
}

std::string PlainValues::pixels(const Node& node, const Key& key) {
  if (is_expression(node))
    return fmt::format(
        "{:.0f}", number(node, {key.name, Kind::integer, key.fallback, key.help, not_negative}));
  if (node.text.ends_with('%')) {
    const auto share = number_spelt(node.text.substr(0, node.text.size() - 1));
    if (share && *share >= 0 && *share <= 100) return fmt::format("{}%", *share);
  } else if (const auto count = number_in(node);
             count && not_negative.holds(*count) && *count == std::floor(*count)) {
    return fmt::format("{:.0f}", *count);
  }
  refuse(node, key);
}

Vec3d PlainValues::color(const Node& node, const Key& key) {
  if (node.text.starts_with('#')) return hex_color(node);
  if (is_expression(node)) return computed(node, key, true);
  if (node.is(Node::Type::list) && node.children.size() == 4 && key.kind != Kind::color &&
      std::ranges::all_of(node.children, [](const Node& n) { return n.number <= 1; }))
    refuse(node, key, R"(; a colour has no alpha, but a material has "opacity")");
  const Vec3d color = node.is(Node::Type::list) ? vector(node, key) : Vec3d::all(number(node, key));
  check_not_bytes(node, key, color);
  return color;
}

Vec3d PlainValues::hex_color(const Node& node) {
  const std::string_view digits = node.text.substr(1);
  if ((digits.size() != 6 && digits.size() != 3) ||
      digits.find_first_not_of("0123456789abcdefABCDEF") != std::string_view::npos) {
    diagnostics_.fail(node.span, R"({} is not a colour; write six hex digits, as in "#ff8000")",
                      node.in_words());
  }
  const std::size_t each = digits.size() / 3;
  const auto channel = [&](std::size_t i) {
    const int value = std::stoi(std::string(digits.substr(i * each, each)), nullptr, 16);
    return double{srgb_to_linear(static_cast<float>(value) / (each == 2 ? 255.0f : 15.0f))};
  };
  return {channel(0), channel(1), channel(2)};
}

/// [255, 128, 0] may be sRGB bytes, or a very bright linear colour. Only light can be that bright.
void PlainValues::check_not_bytes(const Node& node, const Key& key, const Vec3d& color) {
  if (!(floor(color) == color) || largest(-color) > 0 || largest(color) < 16 ||
      largest(color) > 255)
    return;
  if (key.name == "exponent" || key.kind == Kind::data || key.kind == Kind::textures ||
      key.kind == Kind::named_textures)
    return;
  const bool is_grey = !node.is(Node::Type::list);
  const bool is_paint =
      key.kind == Kind::material || (key.kind == Kind::texture && key.name == "color");
  if (is_grey && !is_paint) return;
  const auto bytes = color.as<int>();
  const std::string message = fmt::format(
      R"(this colour seems to be on a scale of 0 to 255, but numbers are linear, with 1 as )"
      R"(white; did you mean "#{:02x}{:02x}{:02x}"?)",
      bytes.x, bytes.y, bytes.z);
  const bool is_light =
      key.kind == Kind::color || key.name == "emission" || key.name == "background";
  if (key.kind == Kind::color && key.name == "color") {
    return diagnostics_.warn(node.span, message + R"( For a strong light, raise its "intensity".)");
  }
  if (is_light || is_grey || largest(color) < 64) return diagnostics_.warn(node.span, message);
  diagnostics_.fail(node.span, "{}", message);
}

}  // namespace veneer

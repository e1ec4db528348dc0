#include "mesh/ply_format.hpp"

#include <cmath>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "files/text.hpp"
#include "mesh/binary.hpp"

namespace veneer {
namespace {

template <class Number>
constexpr PlyType ply_type(std::string_view name, std::string_view sized_name) {
  const auto load = [](const char* bytes, std::endian order) -> double {
    return load_number<Number>(bytes, order);
  };
  constexpr float full_scale = std::is_same_v<Number, std::uint16_t> ? 65535 : 255;
  return {name, sized_name, sizeof(Number), std::is_integral_v<Number> ? full_scale : 0, load};
}

constexpr std::array ply_types{
    ply_type<std::int8_t>("char", "int8"),    ply_type<std::uint8_t>("uchar", "uint8"),
    ply_type<std::int16_t>("short", "int16"), ply_type<std::uint16_t>("ushort", "uint16"),
    ply_type<std::int32_t>("int", "int32"),   ply_type<std::uint32_t>("uint", "uint32"),
    ply_type<float>("float", "float32"),      ply_type<double>("double", "float64")};

const PlyType* read_ply_type(Words& words) {
  const std::string name = ascii_lower(words.next());
  for (const PlyType& type : ply_types) {
    if (name == type.name || name == type.sized_name) return &type;
  }
  throw words.expected(R"(a type such as "float")", name);
}

PlyProperty read_ply_property(Words& words) {
  PlyProperty property{};
  if (words.peek() == "list") {
    words.next();
    property.length_type = read_ply_type(words);
  }
  property.type = read_ply_type(words);
  property.name = ascii_lower(words.next());
  return property;
}

bool is_count(double value) { return value >= 0 && value < 1e15 && value == std::floor(value); }

PlyElement read_ply_element(Words& words) {
  const std::string name = ascii_lower(words.next());
  const double count = words.real();
  if (!is_count(count)) throw words.error(fmt::format("{} cannot be a count", count));
  return {name, static_cast<std::size_t>(count)};
}

/// The bytes up to the data of a binary file; 0 for a text file.
std::size_t binary_header_bytes(std::string_view bytes) {
  constexpr std::size_t max_header_bytes = 1 << 20;
  const std::size_t end = bytes.substr(0, max_header_bytes).find("\nend_header");
  if (end == std::string_view::npos) return 0;
  if (bytes.substr(0, end).find("\nformat binary") == std::string_view::npos) return 0;
  return bytes.find('\n', end + 1) + 1;
}

/// Moves the text at the start of `bytes` out of it.
std::string take_ply_text(std::string& bytes) {
  const std::size_t header = binary_header_bytes(bytes);
  return header == 0 ? std::exchange(bytes, {}) : bytes.substr(0, header);
}

}  // namespace

PlyFile::PlyFile(const std::filesystem::path& path, std::string bytes)
    : bytes_(std::move(bytes)), text_(path, take_ply_text(bytes_)), words_(text_, text_.text()) {
  std::string_view body = text_.text();
  read_header(body);
  words_ = Words(text_, body);
  binary_left_ = std::string_view(bytes_).substr(binary_header_bytes(bytes_));
  check_counts(order_ ? binary_left_.size() : body.size());
}

void PlyFile::read_header(std::string_view& text) {
  if (ascii_lower(words_.next()) != "ply") throw words_.error(R"(it does not start with "ply")");
  while (!text.empty()) {
    Words words(text_, take_line(text));
    const std::string keyword = ascii_lower(words.next());
    if (keyword == "end_header") return;
    if (keyword == "format") {
      read_format(words);
    } else if (keyword == "element") {
      elements_.push_back(read_ply_element(words));
    } else if (keyword == "property") {
      if (elements_.empty()) throw words.error(R"(a "property" comes before any "element")");
      elements_.back().properties.push_back(read_ply_property(words));
    } else if (keyword == "comment") {
      if (ascii_lower(words.next()) == "texturefile") picture_names_.emplace_back(words.name());
    } else if (keyword != "obj_info" && !keyword.empty() && !elements_.empty()) {
      // Before the first element it can only be a remark, which old exporters left unmarked.
      throw words.expected(R"("element", "property" or "end_header")", keyword);
    }
  }
  throw text_.error(text, R"("end_header" is missing; is the file cut short?)");
}

void PlyFile::read_format(Words& words) {
  const std::string format = ascii_lower(words.next());
  if (format == "binary_little_endian") order_ = std::endian::little;
  if (format == "binary_big_endian") order_ = std::endian::big;
  if (!order_ && format != "ascii") throw words.expected(R"(a format such as "ascii")", format);
}

void PlyFile::check_counts(std::size_t body_bytes) const {
  for (const PlyElement& element : elements_) {
    if (element.count <= body_bytes / std::max<std::size_t>(element.properties.size(), 1)) continue;
    throw Error(R"({}: it is cut short: {} bytes cannot hold {} of "{}")", text_.path().string(),
                body_bytes, element.count, element.name);
  }
}

double PlyFile::next(const PlyType& type) {
  if (!order_) return words_.real();
  if (binary_left_.size() < type.bytes) throw error("the file is cut short");
  const double value = type.load(binary_left_.data(), *order_);
  binary_left_.remove_prefix(type.bytes);
  return value;
}

std::size_t PlyFile::next_length(const PlyProperty& property) {
  if (property.length_type == nullptr) return 1;
  const double length = next(*property.length_type);
  if (!is_count(length)) throw error(fmt::format("{} cannot be the length of a list", length));
  return static_cast<std::size_t>(length);
}

Error PlyFile::error(std::string_view cause) const {
  if (!order_) return words_.error(cause);
  return Error("{}: at byte {}: {}", text_.path().string(), bytes_.size() - binary_left_.size(),
               cause);
}

}  // namespace veneer

#include "mesh/gltf/accessor.hpp"
#include "mesh/binary.hpp"
#include "mesh/limits.hpp"

namespace veneer::gltf {
namespace {

/// Calls `use` with a 0 of the type that a "componentType" names. The codes are OpenGL's.
template <class Use>
void with_component(const Property& type, Use use) {
  switch (type.whole()) {
    case 5120: return use(std::int8_t{});
    case 5121: return use(std::uint8_t{});
    case 5122: return use(std::int16_t{});
    case 5123: return use(std::uint16_t{});
    case 5125: return use(std::uint32_t{});
    case 5126: return use(float{});
    default: throw type.error("is not a known type of number");
  }
}

/// 0 for the matrices that nothing in a still picture uses.
std::size_t width_of(std::string_view type) {
  constexpr std::array<std::pair<std::string_view, std::size_t>, 5> widths{
      {{"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}}};
  for (const auto& [name, width] : widths) {
    if (name == type) return width;
  }
  return 0;
}

}  // namespace

Accessor::Accessor(Document& document, const Property& reference, std::size_t least,
                   std::size_t most)
    : document_(document),
      accessor_(reference.in(document["accessors"])),
      count_(accessor_["count"].whole()),
      width_(width_of(accessor_["type"].text())),
      is_normalized_(accessor_["normalized"].flag(false)) {
  if (width_ < least || width_ > most)
    throw reference.error(
        fmt::format(R"(cannot have the type "{:.20}")", accessor_["type"].text()));
  check_mesh_size(document.import().path(), count_, 0);
}

template <class Number>
std::vector<Number> Accessor::read(const Property& source, const Property& type, std::size_t count,
                                   std::size_t width, std::span<const std::uint32_t> items) const {
  const std::string_view bytes = document_.view_bytes(source["bufferView"]);
  const std::size_t offset = source["byteOffset"].whole(0);
  const std::size_t stated_stride =
      source["bufferView"].in(document_["bufferViews"])["byteStride"].whole(0);
  std::vector<Number> values;
  with_component(type, [&]<class Stored>(Stored) {
    if constexpr (std::is_integral_v<Number> && !std::is_integral_v<Stored>) {
      throw type.error("is for fractions, but indices are whole numbers");
    } else {
      const std::size_t item_bytes = width * sizeof(Stored);
      const std::size_t stride = std::max(stated_stride, item_bytes);
      if (count > 0 &&
          (count > bytes.size() || offset + (count - 1) * stride + item_bytes > bytes.size()))
        throw source.error("runs past the end of its buffer view");
      const std::size_t wanted = items.empty() ? count : items.size();
      values.reserve(wanted * width);
      for (std::size_t place = 0; place < wanted; ++place) {
        const std::size_t item = items.empty() ? place : items[place];
        for (std::size_t i = 0; i < width; ++i)
          values.push_back(static_cast<Number>(
              load_number<Stored>(&bytes[offset + item * stride + i * sizeof(Stored)])));
      }
    }
  });
  return values;
}

template <class Number>
std::vector<Number> Accessor::stored_values(std::span<const std::uint32_t> items) const {
  const Property type = accessor_["componentType"];
  std::vector<Number> values =
      accessor_["bufferView"]
          ? read<Number>(accessor_, type, count_, width_, items)
          : std::vector<Number>((items.empty() ? count_ : items.size()) * width_);
  const Property sparse = accessor_["sparse"];
  if (!sparse) return values;
  const std::size_t changes = sparse["count"].whole();
  const auto places =
      read<std::uint32_t>(sparse["indices"], sparse["indices"]["componentType"], changes, 1);
  const auto replacements = read<Number>(sparse["values"], type, changes, width_);
  for (std::size_t i = 0; i < changes; ++i) {
    if (places[i] >= count_)
      throw sparse.error(fmt::format("replaces item {}, but there are {}", places[i], count_));
    const auto found = std::ranges::lower_bound(items, places[i]);
    if (!items.empty() && (found == items.end() || *found != places[i])) continue;
    const std::size_t place =
        items.empty() ? places[i] : static_cast<std::size_t>(found - items.begin());
    std::copy_n(&replacements[i * width_], width_, &values[place * width_]);
  }
  return values;
}

Table Accessor::table(std::span<const std::uint32_t> items) const {
  document_.charge_memory((items.empty() ? count_ : items.size()) * width_ * sizeof(float));
  Table table{width_, stored_values<float>(items)};
  normalize(table);
  return table;
}

std::vector<std::uint32_t> Accessor::indices() const { return stored_values<std::uint32_t>({}); }

void Accessor::normalize(Table& table) const {
  if (!is_normalized_) return;
  with_component(accessor_["componentType"], [&]<class Stored>(Stored) {
    if (!std::is_integral_v<Stored>) return;
    const auto full = static_cast<float>(std::numeric_limits<Stored>::max());
    for (float& value : table.values) value = std::max(value / full, -1.f);
  });
}

}  // namespace veneer::gltf

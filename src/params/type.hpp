#pragma once

#include <algorithm>
#include <array>
#include <memory>

#include "params/params.hpp"

namespace veneer {

/// Defaults, as a JSON object, that the key "preset" lays over a type's own.
struct Preset {
  std::string_view name;
  std::string_view values;
};

/// Everything that a scene's author can know about a type or block.
struct Declaration {
  std::string_view summary;
  std::string_view formula{};
  std::string_view example;  ///< JSON
  Keys keys{};
  std::vector<Preset> presets{};
  int samples_of_parts = 1;  ///< how often it may evaluate each texture that it holds
  std::string_view name{};   ///< set by its table

  /// Sets the name, and adds the key "preset" if there are presets.
  void complete(std::string_view its_name);

  const Key* find(std::string_view key) const {
    const auto found = std::ranges::find(keys, key, &Key::name);
    return found == keys.end() ? nullptr : &*found;
  }
  bool is_pattern() const { return std::ranges::count(keys, Kind::part, &Key::kind) > 0; }
};

/// What one value of "type" in a scene stands for: its factory and its declaration.
template <class Product>
struct Type {
  std::shared_ptr<const Product> (*make)(const Params&);
  Declaration declaration;
};

template <class Product>
using Types = std::vector<Type<Product>>;

/// The usual Type::make. The product is the base class that `Made` derives from.
template <class Made, class Product>
std::shared_ptr<const Product> construct(const Params& params) {
  return std::make_shared<Made>(params);
}

/// A string as a template argument.
template <std::size_t Size>
struct Name {
  std::array<char, Size> letters{};
  // NOLINTNEXTLINE(modernize-avoid-c-arrays): that is a string literal's type
  constexpr Name(const char (&text)[Size]) { std::copy_n(text, Size, letters.begin()); }
};

/// Each type's own file defines this for its name...
template <class Product, Name>
Type<Product> declare();

/// ...and its folder's table.cpp lists it with this.
template <class Product, Name Called>
Type<Product> entry() {
  Type<Product> type = declare<Product, Called>();
  type.declaration.complete(Called.letters.data());
  return type;
}

/// The table of every type of texture, material, mapper, light or shape.
template <class Product>
const Types<Product>& types_of();

template <>
const Types<TexCoordMapper>& types_of();
template <>
const Types<Texture>& types_of();
template <>
const Types<Material>& types_of();
template <>
const Types<Light>& types_of();
template <>
const Types<Shape>& types_of();

/// For a name that the project's own code gives, and so is known to be there.
template <class Product>
const Type<Product>& type_named(std::string_view name) {
  return *std::ranges::find(types_of<Product>(), name,
                            [](const Type<Product>& known) { return known.declaration.name; });
}

}  // namespace veneer
